import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ChartLine } from "lucide-react";
import { Link } from "react-router";
import { api, unwrap } from "@/api/client";
import { useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { usePaths, useUrlState } from "@/app/workspace";
import { duration } from "@/features/parse/request";
import { TreeLinks } from "@/features/problems/PlaceLink";
import { useSome } from "@/features/rows/useSome";
import { counted } from "@/ui/format";
import { Empty, InlineError, Loaded } from "@/ui/states";
import { type Run, runTitle, SUITES, type Suite, useReport } from "./api";
import { Chart } from "./Chart";
import { PhenomenonField } from "./RunView";

type Measures = Schemas["Measures"];

const REVISIONS_CHARTED = 200;

const percent = (value: number) => `${(100 * value).toFixed(1)}%`;
const share = (part: number, whole: number) => (whole ? part / whole : null);
const MEASURES = [
  {
    title: "Coverage",
    about: "grammatical parsed",
    of: (m: Measures) => share(m.parsed, m.grammatical),
    format: percent,
  },
  {
    title: "Overgeneration",
    about: "starred parsed",
    of: (m: Measures) => share(m.overgenerated, m.starred),
    format: percent,
  },
  {
    title: "Ambiguity",
    about: "median derivations",
    of: (m: Measures) => m.ambiguity,
    format: (value: number) => (value < 1e6 ? value.toLocaleString("en") : value.toExponential(1)),
  },
  { title: "Time", about: "mean of a sentence", of: (m: Measures) => m.seconds, format: duration },
];

export function Dashboard({ suite, runs }: { suite: Suite; runs: Run[] }) {
  const done = runs.filter(({ job }) => job.state === "done");
  const onRevisions = done
    .filter(({ draft }) => draft === null)
    .sort((a, b) => b.revision - a.revision);
  const latest = onRevisions[0] ?? done[0];
  if (!latest) return <Empty icon={ChartLine} title="No run has finished yet" />;
  return <Board suite={suite} latest={latest} />;
}

function Board({ suite, latest }: { suite: Suite; latest: Run }) {
  const { grammar } = useAt();
  const paths = usePaths();
  const [phenomenon, setPhenomenon] = useUrlState("phenomenon");
  const params = {
    path: { grammar, id: suite.id },
    query: { phenomenon, limit: REVISIONS_CHARTED },
  };
  const trend = useQuery({
    queryKey: ["suites", grammar, "trend", params, latest.id],
    queryFn: () => unwrap(api.GET(`${SUITES}/{id}/trend/`, { params })),
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
  const report = useReport(latest);
  const resultsOf = (run: number, phenomenon: string | null) =>
    paths.page("suites", { suite: suite.id, run, phenomenon });
  const pointsOf = (of: (measures: Measures) => number | null) =>
    (trend.data?.results.toReversed() ?? []).flatMap(({ run, revision, measures }) => {
      const value = of(measures);
      return value === null ? [] : [{ revision, value, to: resultsOf(run, phenomenon) }];
    });
  return (
    <Loaded query={report}>
      {({ measures, unused }) => (
        <div className="pane-body dashboard" aria-busy={trend.isFetching}>
          <div className="dashboard-head">
            <h3 className="pane-title spacer">Over revisions</h3>
            <PhenomenonField
              phenomena={measures.flatMap((each) => each.phenomenon ?? [])}
              value={phenomenon}
              onChange={setPhenomenon}
            />
          </div>
          <InlineError error={trend.error} />
          {trend.data?.count === 0 ? (
            <p className="muted">
              Runs on drafts are not charted. Commit, and run the suite again.
            </p>
          ) : (
            <div className="charts">
              {MEASURES.map(({ of, ...chart }) => (
                <Chart key={chart.title} {...chart} points={pointsOf(of)} />
              ))}
            </div>
          )}
          <h3 className="pane-title">{runTitle(latest)}</h3>
          <table className="card data-table" aria-label="Measures by phenomenon">
            <thead>
              <tr>
                <th>Phenomenon</th>
                {["Grammatical", "Starred", ...MEASURES.map(({ title }) => title)].map((title) => (
                  <th key={title} className="number">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {measures.map((row) => (
                <tr key={row.phenomenon ?? ""}>
                  <td>
                    <Link className="quiet-link" to={resultsOf(latest.id, row.phenomenon)}>
                      {row.phenomenon ?? "All sentences"}
                    </Link>
                  </td>
                  <td className="number muted">{row.grammatical.toLocaleString("en")}</td>
                  <td className="number muted">{row.starred.toLocaleString("en")}</td>
                  {MEASURES.map(({ title, of, format }) => {
                    const value = of(row);
                    return (
                      <td key={title} className="number">
                        {value === null ? "–" : format(value)}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
          <Unused trees={unused} />
        </div>
      )}
    </Loaded>
  );
}

function Unused({ trees }: { trees: string[] }) {
  const [shown, more] = useSome(trees, 60);
  return (
    <section aria-label="Unused trees">
      <h3 className="pane-title">
        {trees.length
          ? `${counted(trees.length, "tree")} that no sentence uses`
          : "Every tree is used by some sentence"}
      </h3>
      <p>
        <TreeLinks names={shown} /> {more}
      </p>
    </section>
  );
}
