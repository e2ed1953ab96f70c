import type { ReactNode } from "react";
import type { Schemas } from "@/api/types";
import { elementaryFigure } from "@/drawing/elementary";
import { printName } from "@/drawing/names";
import { TreePicture } from "@/drawing/TreeDrawing";
import { TextDiff } from "@/ui/TextDiff";
import { DiffCard } from "./DiffCard";

type Side = Schemas["TreeSide"];

export const nameOf = ({ before, after }: Schemas["TreeDiff"]) => (after ?? before)?.name ?? "";

/** Both drawings, and the equations that only one side has. `children` go in its heading. */
export function TreeDiffCard({
  id,
  diff,
  children,
}: Schemas["TreeChange"] & { children: ReactNode }) {
  const { change, before, after, aspects } = diff;
  const name = nameOf(diff);
  const notes = [
    aspects.includes("name") && `renamed from ${printName(before?.name ?? "")}`,
    aspects.includes("family") && `moved from ${before?.family} to ${after?.family}`,
  ];
  const picture = (side: Side | null, title: string) =>
    side && (
      <figure>
        <figcaption className="pane-title">{title}</figcaption>
        <TreePicture
          root={elementaryFigure(side.root, { changes: new Map(Object.entries(side.marks)) })}
          label={`${printName(side.name)}, ${title.toLowerCase()}`}
        />
      </figure>
    );
  const lines = (side: Side | null) => side?.equations.join("\n") ?? "";
  const comment = (side: Side | null) => side?.comment.replace(/^(?=.)/gm, "; ") ?? "";
  return (
    <DiffCard
      label={`Tree ${printName(name)}`}
      change={change}
      subject={{ subject: "tree", name, row: id }}
      head={
        <>
          <h3 className="print ellipsis">{printName(name)}</h3>
          <span className="muted ellipsis spacer">
            {notes.filter(Boolean).join(", ") || (after ?? before)?.family}
          </span>
          {children}
        </>
      }
    >
      {(change !== "changed" || aspects.includes("shape") || aspects.includes("equations")) && (
        <div className="sides">
          {picture(before, "Before")}
          {picture(after, "After")}
        </div>
      )}
      {(lines(before) || lines(after)) && <TextDiff before={lines(before)} after={lines(after)} />}
      {aspects.includes("comment") && <TextDiff before={comment(before)} after={comment(after)} />}
    </DiffCard>
  );
}

export function RowDiffCard({
  diff: { kind, name, change, before, after },
}: {
  diff: Schemas["RowDiff"];
}) {
  return (
    <DiffCard
      label={`${kind} ${name}`}
      subject={{ subject: "row", name: `${kind} ${name}` }}
      change={change}
      head={
        <>
          <span className="muted">{kind === "entry" ? "lexicon entry" : kind}</span>
          <h3 className="print ellipsis spacer">{name}</h3>
        </>
      }
    >
      <TextDiff before={before ?? ""} after={after ?? ""} />
    </DiffCard>
  );
}
