import { Button, SegmentedControl } from "@mantine/core";
import { GitMerge } from "lucide-react";
import { useState } from "react";
import { useNavigate } from "react-router";
import type { Schemas } from "@/api/types";
import { useOverview, usePageTitle, usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { EquationEditor } from "@/editor/EquationEditor";
import { DiffCard, Paged } from "@/features/compare/DiffCard";
import { VersionDiff } from "@/features/trees/history/VersionDiff";
import { useNotation } from "@/features/trees/notation";
import { Empty, InlineError, Loaded } from "@/ui/states";
import { TextDiff } from "@/ui/TextDiff";
import { useBringUp, useConflicts } from "./BehindNotice";

type Conflict = Schemas["Conflict"];
type Choice = { take: "mine" | "theirs" } | { text: string };

const REASONS: Record<Conflict["reason"], string> = {
  "both-changed": "both changed the same part",
  deleted: "one side deleted it",
  "same-name": "another has taken its name",
};

/** Each true conflict, with both sides against the base, until every one has an answer. */
export function ConflictsPage() {
  usePageTitle("Conflicts");
  const { behind, query } = useConflicts();
  if (!behind || query.data?.count === 0)
    return <Empty icon={GitMerge} title="There are no conflicts" />;
  return (
    <Loaded query={query}>
      {(conflicts) => <Conflicts key={`${conflicts.head} ${conflicts.stamp}`} {...conflicts} />}
    </Loaded>
  );
}

function Conflicts({ head, stamp, results }: Schemas["Conflicts"]) {
  const { writable, draft } = useOverview();
  const [choices, setChoices] = useState<ReadonlyMap<number, Choice>>(new Map());
  const bringUp = useBringUp();
  const navigate = useNavigate();
  const back = usePaths().page(draft?.review ? `reviews/${draft.review}` : "changes");
  const open = results.filter(({ id }) => !choices.has(id));
  const takeRest = (take: "mine" | "theirs") =>
    setChoices(new Map([...choices, ...open.map(({ id }) => [id, { take }] as const)]));
  function finish() {
    const resolutions = [...choices].map(([id, choice]) => ({ id, ...choice }));
    bringUp.mutateAsync({ head, stamp, resolutions }).then(
      () => navigate(back),
      () => null,
    );
  }
  return (
    <>
      <div className="pane-bar view-bar">
        <h1 className="view-title">Conflicts with revision {head}</h1>
        <span className="muted spacer" role="status">
          {results.length - open.length} of {results.length} resolved
        </span>
        {writable && open.length > 1 && (
          <>
            <Button variant="default" size="compact-sm" onClick={() => takeRest("mine")}>
              The draft's for the rest
            </Button>
            <Button variant="default" size="compact-sm" onClick={() => takeRest("theirs")}>
              The revision's for the rest
            </Button>
          </>
        )}
        {writable && (
          <Button
            size="compact-sm"
            disabled={open.length > 0}
            loading={bringUp.isPending}
            onClick={finish}
          >
            Bring the draft up to date
          </Button>
        )}
      </div>
      <div className="pane-body">
        <div className="diff-section">
          <Paged items={results} size={10}>
            {(each) => (
              <ConflictCard
                key={each.id}
                conflict={each}
                head={head}
                choice={choices.get(each.id)}
                onChoose={
                  writable
                    ? (choice) => setChoices(new Map(choices).set(each.id, choice))
                    : undefined
                }
              />
            )}
          </Paged>
        </div>
      </div>
    </>
  );
}

interface ConflictCardProps {
  conflict: Conflict;
  head: number;
  choice: Choice | undefined;
  onChoose?: (choice: Choice) => void;
}

function ConflictCard({ conflict, head, choice, onChoose }: ConflictCardProps) {
  const { kind, reason, base, mine, theirs } = conflict;
  const name = kind === "tree" ? printName(conflict.name) : conflict.name;
  const typed = choice && "text" in choice ? choice.text : null;
  // A text that was written stays while the two sides are looked at again.
  const [written, setWritten] = useState(typed ?? (mine ?? theirs)?.text ?? "");
  const reading = useNotation(typed === null ? null : { text: typed });
  const Diff = kind === "tree" ? VersionDiff : TextDiff;
  const side = (state: Conflict["mine"], title: string) => (
    <figure aria-label={title}>
      <figcaption className="pane-title">
        {title}
        {state?.family && state.family !== base?.family && `, in ${state.family}`}
      </figcaption>
      {state ? (
        <Diff before={base?.text ?? ""} after={state.text} />
      ) : (
        <span className="muted">deleted</span>
      )}
    </figure>
  );
  const options = [
    { value: "mine", label: "Keep the draft's" },
    { value: "theirs", label: "Take the revision's" },
    ...(kind === "tree" ? [{ value: "text", label: "Write it" }] : []),
  ];
  return (
    <DiffCard
      label={`Conflict in ${name}`}
      head={
        <>
          <span className="muted">{kind}</span>
          <h3 className="print ellipsis">{name}</h3>
          <span className="muted ellipsis spacer">{REASONS[reason]}</span>
          {onChoose && (
            <SegmentedControl
              aria-label="Resolution"
              data={options}
              value={choice && "take" in choice ? choice.take : choice ? "text" : ""}
              onChange={(to) =>
                onChoose(to === "mine" || to === "theirs" ? { take: to } : { text: written })
              }
            />
          )}
        </>
      }
    >
      <div className="sides">
        {side(mine, "The draft")}
        {side(theirs, `Revision ${head}`)}
      </div>
      {typed !== null && (
        <div className="conflict-text">
          <EquationEditor
            label={`Text of ${name}`}
            value={typed}
            onChange={(text) => {
              setWritten(text);
              onChoose?.({ text });
            }}
          />
          <InlineError error={reading.error} />
        </div>
      )}
    </DiffCard>
  );
}
