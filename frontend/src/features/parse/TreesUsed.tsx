import { useEffect, useMemo, useRef } from "react";
import type { Schemas } from "@/api/types";
import { elementaryFigure } from "@/drawing/elementary";
import { TreePicture } from "@/drawing/TreeDrawing";
import { TreeLink } from "@/features/problems/PlaceLink";
import { useTreeNamed } from "@/features/search/trees";
import type { Analysis } from "./figures";
import type { Selection } from "./selection";

/** The elementary trees of a derivation, in the order of their words. */
export function TreesUsed(props: { analysis: Analysis; notation: string; selection: Selection }) {
  const { analysis, notation, selection } = props;
  const uses = [...analysis.uses.values()].sort(
    (a, b) => (a.positions[0] ?? 0) - (b.positions[0] ?? 0),
  );
  return (
    <div className="pane-body">
      <code className="notation">{notation}</code>
      <ul className="trees-used" aria-label="Trees used">
        {uses.map((use) => (
          <UsedTree key={use.use} use={use} selection={selection} />
        ))}
      </ul>
    </div>
  );
}

function UsedTree({ use, selection }: { use: Schemas["DerivationNode"]; selection: Selection }) {
  const drawing = useTreeNamed(use.tree).data?.drawing;
  const figure = useMemo(() => drawing && elementaryFigure(drawing), [drawing]);
  const card = useRef<HTMLLIElement>(null);
  const picked = selection.spot?.use === use.use;
  useEffect(() => {
    if (picked) card.current?.scrollIntoView({ block: "nearest" });
  }, [picked]);
  return (
    <li
      className="card"
      ref={card}
      data-lit={selection.litUse === use.use || undefined}
      onMouseEnter={() => selection.point(use.use)}
      onMouseLeave={() => selection.point(undefined)}
    >
      <span>
        <TreeLink name={use.tree} /> <i className="print">{use.words.join(" ")}</i>
      </span>
      <span className="muted">
        {use.address === null ? "root" : `${use.operation} at ${use.address}`}
      </span>
      {figure && <TreePicture root={figure} label={use.tree} scale={0.72} />}
    </li>
  );
}
