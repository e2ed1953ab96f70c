import { NativeSelect, SegmentedControl } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { api, unwrap } from "@/api/client";
import { isActive } from "@/api/jobs";
import { useAt } from "@/api/queries";
import { useUrlState } from "@/app/workspace";
import { type Verdict, VerdictChip } from "@/features/compare/VerdictChip";
import { SearchField } from "@/features/rows/SearchField";
import { JobProgress } from "@/ui/JobProgress";
import { Empty, Loaded } from "@/ui/states";
import { RUNS, type Run, runTitle, useReport, useRunQuery } from "./api";
import { type ResultFilters, Results } from "./Results";
import { RunDownloads } from "./RunDownloads";

/** A run that is too old to be among those listed is fetched by itself. */
function useRun(runs: Run[], id: number | null | undefined) {
  const { grammar } = useAt();
  const listed = runs.find((run) => run.id === id);
  const query = useQuery({
    queryKey: ["suites", grammar, "run", id],
    queryFn: () => unwrap(api.GET(`${RUNS}/{id}/`, { params: { path: { grammar, id: id ?? 0 } } })),
    enabled: Boolean(id) && !listed,
  });
  return { run: listed ?? query.data, query };
}

export function RunView({ runs }: { runs: Run[] }) {
  const [chosen] = useUrlState("run");
  const id = Number(chosen) || runs[0]?.id;
  const { run, query } = useRun(runs, id);
  if (run) return <Shown key={run.id} run={run} runs={runs} />;
  return id ? (
    <Loaded query={query}>{() => null}</Loaded>
  ) : (
    <Empty icon={Play} title="The suite has not been run yet" />
  );
}

function Shown({ run, runs }: { run: Run; runs: Run[] }) {
  const [, setRun] = useUrlState("run");
  const [againstId, setAgainst] = useUrlState("against", `${run.against ?? ""}`);
  const [only, setOnly] = useUrlState("only", "all");
  const [phenomenon, setPhenomenon] = useUrlState("phenomenon");
  const [q, setQ] = useUrlState("q");
  const against = useRun(runs, Number(againstId)).run;
  const phenomena = useReport(run).data?.measures.flatMap((each) => each.phenomenon ?? []) ?? [];
  const known = [
    ...new Map([...runs, run, against ?? run].map((each) => [each.id, each])).values(),
  ];
  const options = (all: Run[]) =>
    all.map((each) => ({ value: `${each.id}`, label: runTitle(each) }));
  const others = known.filter(({ id, job }) => id !== run.id && job.state === "done");
  const filters = { against: against?.id, only: only === "all" ? undefined : only, phenomenon, q };
  return (
    <>
      <div className="pane-bar filter-bar run-summary">
        <NativeSelect
          aria-label="Run"
          data={options(known)}
          value={`${run.id}`}
          onChange={({ target }) => setRun(target.value)}
        />
        {others.length > 0 && (
          <>
            <span className="muted">against</span>
            <NativeSelect
              aria-label="Compared with"
              data={[
                ...(run.against ? [] : [{ value: "", label: "no other run" }]),
                ...options(others),
              ]}
              value={againstId}
              onChange={({ target }) => setAgainst(target.value)}
            />
          </>
        )}
        <span className="spacer" />
        <Share part={run.parsed} whole={run.grammatical} text="grammatical parsed" />
        <Share part={run.rejected} whole={run.starred} text="starred rejected" />
        <RunDownloads run={run} />
      </div>
      {run.job.state !== "done" && (
        <div className="run-progress">
          {/* A run is queued between its turns, and goes on meanwhile on other workers. */}
          <JobProgress
            job={isActive(run.job) && run.job.done > 0 ? { ...run.job, state: "running" } : run.job}
          />
        </div>
      )}
      {run.outdated && <div className="notice">The suite has changed since this run.</div>}
      <div className="pane-bar filter-bar">
        <SegmentedControl
          aria-label="Show"
          flex="none"
          value={only}
          onChange={setOnly}
          data={[
            { value: "all", label: "All" },
            { value: "unexpected", label: "Unexpected" },
            ...(against
              ? [
                  { value: "changed", label: "Changed" },
                  { value: "regressed", label: "Regressed" },
                ]
              : []),
          ]}
        />
        <SearchField w={150} flex="none" label="Search" value={q} onChange={setQ} />
        <PhenomenonField phenomena={phenomena} value={phenomenon} onChange={setPhenomenon} />
        {against && <Tally run={run} against={against.id} />}
      </div>
      <Results
        key={JSON.stringify(filters)}
        run={run}
        against={against}
        filters={filters as ResultFilters}
      />
    </>
  );
}

export function PhenomenonField(props: {
  phenomena: string[];
  value: string;
  onChange: (name: string) => void;
}) {
  if (props.phenomena.length === 0) return null;
  return (
    <NativeSelect
      aria-label="Phenomenon"
      w={170}
      flex="none"
      data={[{ value: "", label: "All phenomena" }, ...props.phenomena]}
      value={props.value}
      onChange={({ target }) => props.onChange(target.value)}
    />
  );
}

function Share({ part, whole, text }: { part: number; whole: number; text: string }) {
  if (whole === 0) return null;
  return (
    <span className="run-share">
      <strong>
        {part.toLocaleString("en")} of {whole.toLocaleString("en")}
      </strong>{" "}
      {text}
    </span>
  );
}

function Tally({ run, against }: { run: Run; against: number }) {
  const verdicts = useRunQuery(run, ["tally", against], (path) =>
    unwrap(api.GET(`${RUNS}/{id}/tally/`, { params: { path, query: { against } } })),
  ).data?.verdicts;
  return (
    <span className="run-tally">
      {Object.entries(verdicts ?? {})
        .sort()
        .map(([verdict, count]) => (
          <VerdictChip key={verdict} verdict={verdict as Verdict} count={count} />
        ))}
    </span>
  );
}
