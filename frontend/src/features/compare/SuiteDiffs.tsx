import { Button, Progress } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { AT, api, GRAMMAR, unwrap } from "@/api/client";
import { isActive } from "@/api/jobs";
import { useAt, useAtQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useHasRole, useOverview, usePaths } from "@/app/workspace";
import { counted } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Loaded } from "@/ui/states";
import type { PartProps } from "./Comparison";
import { DiffCard } from "./DiffCard";
import { SentenceChange } from "./SentenceChange";
import { type Verdict, VerdictChip } from "./VerdictChip";

const POLL_MS = 1000;

/** Each suite's sentences that fare differently. Runs that are missing are started. */
export function SuiteDiffs({ base, focus, tree }: PartProps) {
  const { archived } = useOverview().grammar;
  const mayRun = useHasRole("author") && !archived;
  const paths = usePaths();
  const suites = useAtQuery(["compare", "suites", base], (path) => {
    const request = { params: { path, query: { base } } };
    return unwrap(
      mayRun
        ? api.POST(`${AT}/compare/suites/`, request)
        : api.GET(`${AT}/compare/suites/`, request),
    );
  });
  return (
    <Loaded query={suites}>
      {({ results }) =>
        results.length === 0 ? (
          <span className="muted">
            The grammar has no suite. <Link to={paths.page("suites")}>Add one</Link> to see what a
            change does to sentences.
          </span>
        ) : (
          results.map(({ suite, name, before, after }) => (
            <section
              key={`${suite} ${before} ${after}`}
              className="suite-diff"
              aria-label={`Suite ${name}`}
            >
              {before === null || after === null ? (
                <span className="muted">{name} has not been run on both sides.</span>
              ) : (
                <SuiteDiff
                  name={name}
                  before={before}
                  after={after}
                  base={base}
                  focus={focus}
                  tree={tree}
                  onRetry={suites.refetch}
                />
              )}
            </section>
          ))
        )
      }
    </Loaded>
  );
}

interface SuiteDiffProps extends PartProps {
  name: string;
  before: number;
  after: number;
  onRetry: () => void;
}

function SuiteDiff({ name, before, after, base, focus, tree, onRetry }: SuiteDiffProps) {
  const { grammar } = useAt();
  const page = usePage(10);
  const [onlyRegressed, setOnlyRegressed] = useState(false);
  const path = { grammar, id: after };
  const query = {
    against: before,
    only: onlyRegressed ? "regressed" : "changed",
    tree: focus || undefined,
    ...page.query,
  } as const;
  const compared = useQuery({
    queryKey: ["verdicts", after, query],
    async queryFn() {
      // The runs are read first, so that once they are done the verdicts are all there.
      const runs = await Promise.all(
        [before, after].map((id) =>
          unwrap(api.GET(`${GRAMMAR}/runs/{id}/`, { params: { path: { grammar, id } } })),
        ),
      );
      const [tally, results] = await Promise.all([
        unwrap(
          api.GET(`${GRAMMAR}/runs/{id}/tally/`, { params: { path, query: { against: before } } }),
        ),
        unwrap(api.GET(`${GRAMMAR}/runs/{id}/results/`, { params: { path, query } })),
      ]);
      return { running: runs.some(({ job }) => isActive(job)), tally, ...results };
    },
    refetchInterval: ({ state }) => state.data?.running && POLL_MS,
    placeholderData: keepPreviousData,
  });
  return (
    <Loaded query={compared}>
      {({ running, tally: { pending, verdicts, regressions }, count, results }) => {
        const decided = Object.values(verdicts).reduce((sum, each) => sum + each, 0);
        const all = counted(decided + pending, "sentence");
        return (
          <>
            <div className="diff-summary">
              <h3>{name}</h3>
              <span className="muted" role="status">
                {pending > 0 ? `${decided.toLocaleString("en")} of ${all}` : `${all} compared`}
              </span>
              {Object.entries(verdicts).map(
                ([verdict, number]) =>
                  verdict !== "same" && (
                    <VerdictChip key={verdict} verdict={verdict as Verdict} count={number} />
                  ),
              )}
              <span className="spacer" />
              {regressions > 0 && (
                <Button
                  variant={onlyRegressed ? "light" : "subtle"}
                  size="compact-xs"
                  aria-pressed={onlyRegressed}
                  onClick={() => setOnlyRegressed(!onlyRegressed)}
                >
                  Only regressions
                </Button>
              )}
              <Pager page={page} count={count} />
            </div>
            {running && (
              <Progress
                aria-label={`Progress of ${name}`}
                size="xs"
                value={(100 * decided) / (decided + pending || 1)}
              />
            )}
            {!running && pending > 0 && (
              <div className="notice" data-tone="warning">
                A run stopped before its end.{" "}
                <Button variant="default" size="compact-xs" onClick={onRetry}>
                  Run again
                </Button>
              </div>
            )}
            {count === 0 && pending === 0 && (
              <span className="muted">No sentence {focus && "that uses this tree "}changed.</span>
            )}
            {results.map((each) => (
              <SentenceCard key={each.position} result={each} base={base} tree={tree} />
            ))}
          </>
        );
      }}
    </Loaded>
  );
}

type SentenceCardProps = Omit<PartProps, "focus"> & { result: Schemas["RunResult"] };

function SentenceCard({ result, base, tree }: SentenceCardProps) {
  const { text, starred, verdict, before_count: before, count } = result;
  const at = useAt();
  const paths = usePaths();
  const [open, setOpen] = useState(false);
  const name = `${starred ? "*" : ""}${text}`;
  const [was, is] = [before, count].map((each) =>
    each === null ? "?" : BigInt(each).toLocaleString("en"),
  );
  return (
    <DiffCard
      label={`Sentence ${name}`}
      subject={{ subject: "sentence", name }}
      head={
        <>
          {verdict && <VerdictChip verdict={verdict} />}
          <h4 className="print ellipsis spacer" title={name}>
            {name}
          </h4>
          <span className="muted ellipsis" title="Derivations before and after">
            {was} → {is}
          </span>
          <Button
            variant="subtle"
            size="compact-xs"
            flex="none"
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            Derivations
          </Button>
          <Button
            variant="subtle"
            size="compact-xs"
            flex="none"
            component={Link}
            to={paths.page("parse", { s: text })}
          >
            {count === "0" ? "Why not?" : "Parse"}
          </Button>
        </>
      }
    >
      {open && <SentenceChange sentence={text} at={at} base={base} tree={tree} />}
    </DiffCard>
  );
}
