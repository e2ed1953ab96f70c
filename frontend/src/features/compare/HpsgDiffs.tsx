import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Schemas } from "@/api/types";
import { AvmView } from "@/drawing/AvmView";
import { printAtom, printName } from "@/drawing/names";
import { counted } from "@/ui/format";
import { TextDiff } from "@/ui/TextDiff";
import { DiffCard } from "./DiffCard";

const FEW = 8;

/** The first few of a list, and a button for the rest. */
export function Few({ children }: { children: ReactNode[] }) {
  const [all, setAll] = useState(false);
  const more = all ? 0 : children.length - FEW;
  return (
    <div className="few">
      {more > 0 ? children.slice(0, FEW) : children}
      {more > 0 && (
        <Button variant="subtle" size="compact-xs" onClick={() => setAll(true)}>
          {more.toLocaleString("en")} more
        </Button>
      )}
    </div>
  );
}

function ValueChanges({ values }: { values: Schemas["ValueChange"][] }) {
  if (values.length === 0) return null;
  return (
    <Few>
      {values.map(({ path, change, before, after }) => (
        <code
          key={`${path} ${change} ${before} ${after}`}
          className="value-change"
          data-change={change}
        >
          {path} {before && <del>{printAtom(before)}</del>}
          {before && after && " → "}
          {after && <b>{printAtom(after)}</b>}
          {!(before && after) && ` ${change}`}
        </code>
      ))}
    </Few>
  );
}

interface EntryGroupCardProps {
  group: Schemas["EntryGroup"];
  /** Draws the name of a tree that the entries come from. */
  tree: (name: string) => ReactNode;
}

/** One change, in however many entries, shown in the matrix of the first. */
export function EntryGroupCard({
  group: { change, values, entries, example },
  tree,
}: EntryGroupCardProps) {
  const name = printName(example.name);
  return (
    <DiffCard
      label={`Entry ${name}`}
      change={change}
      subject={{ subject: "entry", name: example.name }}
      head={
        <>
          <h3 className="print ellipsis">{name}</h3>
          <span className="muted spacer">
            {change === "changed" && entries.length > 1 ? "this in " : ""}
            {counted(entries.length, "entry", "entries")}
          </span>
        </>
      }
    >
      <div className="entry-group">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
        <div className="entry-group-sign" tabIndex={0}>
          <AvmView avm={example.sign} label={`Matrix of ${name}`} />
        </div>
        <div className="entry-group-facts">
          <ValueChanges values={values} />
          <h4 className="pane-title">From</h4>
          <Few>{[...new Set(entries.map((each) => each.tree))].map(tree)}</Few>
        </div>
      </div>
    </DiffCard>
  );
}

export function WordGroupCard({ group }: { group: Schemas["WordGroup"] }) {
  const { words, count, constraints } = group;
  const trees = (title: string, names: string[]) =>
    names.length > 0 && (
      <>
        <h4 className="pane-title">{title}</h4>
        <Few>
          {names.map((name) => (
            <span key={name} className="print">
              {printName(name)}
            </span>
          ))}
        </Few>
      </>
    );
  return (
    <DiffCard
      label={`Words like ${words[0]}`}
      change="changed"
      head={
        <>
          <span className="muted">{counted(count, "word")}</span>
          <h3 className="print ellipsis spacer">
            {words.join(", ")}
            {count > words.length && ", …"}
          </h3>
        </>
      }
    >
      <div className="entry-group-facts">
        <ValueChanges values={constraints} />
        {trees("Trees gained", group.trees_added)}
        {trees("Trees lost", group.trees_removed)}
      </div>
    </DiffCard>
  );
}

function typeLine(type: Schemas["TypeView"] | null): string[] {
  if (!type) return [];
  const features = Object.entries(type.features).map(([name, value]) => `${name} ${value}`);
  return [
    `${type.name} := ${type.parents.join(" & ")}${features.length ? ` [${features.join(", ")}]` : ""}`,
  ];
}

export function TypesCard({ types }: { types: Schemas["TypeDiff"][] }) {
  const text = (side: "before" | "after") =>
    types.flatMap((each) => typeLine(each[side])).join("\n");
  return (
    <DiffCard label="Types" head={<h3>{counted(types.length, "type")}</h3>}>
      <TextDiff before={text("before")} after={text("after")} />
    </DiffCard>
  );
}
