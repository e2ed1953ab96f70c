import { Button, CloseButton } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { AT, api, live } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import type { Job } from "@/api/types";
import { usePaths, useUrlState } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { LeftOutList } from "@/features/hpsg/LeftOutList";
import { StyleSwitch, useStyle } from "@/features/hpsg/StyleSwitch";
import { counted } from "@/ui/format";
import { JobProgress } from "@/ui/JobProgress";
import { Pager, usePage } from "@/ui/Pager";
import { Loaded } from "@/ui/states";
import { Paged } from "./DiffCard";
import { EntryGroupCard, TypesCard, WordGroupCard } from "./HpsgDiffs";
import { nameOf, RowDiffCard, TreeDiffCard } from "./SourceDiffs";
import { SuiteDiffs } from "./SuiteDiffs";

const PARTS = {
  source: "What was edited",
  hpsg: "HPSG entries and types",
  suites: "Suites",
} as const;
const ALL = { offset: 0, limit: 2000 };

export interface PartProps {
  base: string | undefined;
  /** The name of the tree to which all three parts are narrowed, or "". */
  focus: string;
  /** Draws a tree's name as a button that narrows to it. */
  tree: (name: string) => ReactNode;
}

/** How the open grammar differs from `base`: in its source, in its HPSG, and on its suites. */
export function Comparison({ base, children }: { base?: string; children?: ReactNode }) {
  const [focus, setFocus] = useUrlState("tree");
  const tree = (name: string) => (
    <button
      key={name}
      type="button"
      className="tree-focus print"
      title="Show only what concerns this tree"
      onClick={() => setFocus(name)}
    >
      {printName(name)}
    </button>
  );
  const props = { base, focus, tree };
  const parts = {
    source: <Source {...props} onFocus={setFocus} />,
    hpsg: <Hpsg {...props} />,
    suites: <SuiteDiffs {...props} />,
  };
  const names = Object.keys(PARTS) as (keyof typeof PARTS)[];
  return (
    <>
      <nav className="pane-bar" aria-label="Parts of the comparison">
        {names.map((name) => (
          <Button
            key={name}
            variant="subtle"
            size="compact-xs"
            onClick={() => document.getElementById(name)?.scrollIntoView()}
          >
            {PARTS[name]}
          </Button>
        ))}
        <span className="spacer" />
        {focus && (
          <>
            <span className="muted">Only what concerns</span>
            <span className="print">{printName(focus)}</span>
            <CloseButton size="sm" aria-label="Show everything" onClick={() => setFocus("")} />
          </>
        )}
      </nav>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div className="pane-body" key={`${base} ${focus}`} tabIndex={0}>
        {children}
        {names.map((name) => (
          <section key={name} id={name} className="diff-section" aria-label={PARTS[name]}>
            <h2>{PARTS[name]}</h2>
            {name === "hpsg" && (
              <div>
                <StyleSwitch />
              </div>
            )}
            {parts[name]}
          </section>
        ))}
      </div>
    </>
  );
}

function Source({ base, focus, onFocus }: PartProps & { onFocus: (name: string) => void }) {
  const paths = usePaths();
  const [treePage, rowPage] = [usePage(5), usePage(10)];
  const ofTrees = { base, ...(focus ? ALL : treePage.query) };
  const ofRows = { base, ...rowPage.query };
  const trees = useAtQuery(
    ["compare", "trees", ofTrees],
    (path, signal) =>
      live(() => api.GET(`${AT}/compare/trees/`, { params: { path, query: ofTrees }, signal })),
    { keep: true },
  );
  const rows = useAtQuery(
    ["compare", "rows", ofRows],
    (path, signal) =>
      live(() => api.GET(`${AT}/compare/rows/`, { params: { path, query: ofRows }, signal })),
    { keep: true },
  );
  return (
    <Loaded query={trees} label="Comparing">
      {({ count, results }) => {
        const shown = results.filter(({ diff }) => !focus || nameOf(diff) === focus);
        const others = rows.data?.count;
        const summary = [
          count > 0 && counted(count, "tree"),
          others && counted(others, "other row"),
        ]
          .filter(Boolean)
          .join(" and ");
        return (
          <>
            {focus ? (
              shown.length === 0 && <span className="muted">This tree itself was not edited.</span>
            ) : (
              <div className="diff-summary">
                <span className="muted spacer">
                  {summary || (rows.data && "Nothing that changes the meaning.")}
                </span>
                <Pager page={treePage} count={count} />
              </div>
            )}
            {shown.map((each) => (
              <TreeDiffCard key={each.id} {...each}>
                {!focus && (
                  <Button
                    variant="subtle"
                    size="compact-xs"
                    onClick={() => onFocus(nameOf(each.diff))}
                  >
                    Its effects
                  </Button>
                )}
                {each.diff.after && (
                  <Button
                    variant="subtle"
                    size="compact-xs"
                    component={Link}
                    to={paths.tree(each.id)}
                  >
                    Open
                  </Button>
                )}
              </TreeDiffCard>
            ))}
            {!focus && (
              <Loaded query={rows} label="Comparing">
                {(page) => (
                  <>
                    {page.results.map((diff) => (
                      <RowDiffCard key={JSON.stringify(diff)} diff={diff} />
                    ))}
                    <Pager page={rowPage} count={page.count} />
                  </>
                )}
              </Loaded>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function Hpsg({ base, focus, tree }: PartProps) {
  const [job, setJob] = useState<Job>();
  const [style] = useStyle();
  const query = useAtQuery(["compare", "hpsg", base, style], (path, signal) =>
    live(
      () => api.GET(`${AT}/compare/hpsg/`, { params: { path, query: { base, style } }, signal }),
      setJob,
    ).finally(() => setJob(undefined)),
  );
  if (job && query.isFetching) return <JobProgress job={job} />;
  return (
    <Loaded query={query} label="Converting">
      {(diff) => {
        const groups = diff.entries.filter(
          ({ entries }) => !focus || entries.some((each) => each.tree === focus),
        );
        const words = diff.words.filter(
          (each) => !focus || [...each.trees_added, ...each.trees_removed].includes(focus),
        );
        const types = focus ? [] : diff.types;
        const entries = groups.reduce((sum, each) => sum + each.entries.length, 0);
        const summary = [
          entries > 0 &&
            `${counted(entries, "entry", "entries")} in ${counted(groups.length, "group")}`,
          words.length > 0 &&
            counted(
              words.reduce((sum, each) => sum + each.count, 0),
              "word",
            ),
          types.length > 0 && counted(types.length, "type"),
        ];
        return (
          <>
            <span className="muted">
              {summary.filter(Boolean).join(", ") || "No entry or type changed."}
            </span>
            <LeftOutList trees={diff.left_out.filter((each) => !focus || each.tree === focus)} />
            <Paged items={groups} size={5}>
              {(group, index) => <EntryGroupCard key={index} group={group} tree={tree} />}
            </Paged>
            <Paged items={words} size={5}>
              {(group, index) => <WordGroupCard key={index} group={group} />}
            </Paged>
            {types.length > 0 && <TypesCard types={types} />}
          </>
        );
      }}
    </Loaded>
  );
}
