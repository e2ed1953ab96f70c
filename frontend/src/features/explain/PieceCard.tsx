import type { ReactNode } from "react";
import type { Schemas } from "@/api/types";
import { TreeLink } from "@/features/problems/PlaceLink";
import { directionOf } from "@/ui/direction";

interface PieceCardProps {
  piece: Schemas["Piece"];
  tokens: string[];
  chosen: boolean;
  onChoose: () => void;
}

/** A phrase in labelled brackets within the sentence, with a gap for each phrase that it needs. */
export function PieceCard({ piece, tokens, chosen, onChoose }: PieceCardProps) {
  const { start, end, category } = piece;
  const needs = piece.needs.map((need, key) => ({ ...need, key }));
  const inside: ReactNode[] = [];
  for (let position = start; position <= end; position++) {
    for (const need of needs.filter((each) => each.position === position)) {
      inside.push(
        " ",
        <mark key={need.key} dir="ltr">
          {need.category}?
        </mark>,
      );
    }
    if (position < end) inside.push(` ${tokens[position]}`);
  }
  return (
    <li>
      <button type="button" aria-pressed={chosen} onClick={onChoose}>
        <span className="print">
          <bdi dir={directionOf(tokens.join(" "))}>
            <span className="muted">{tokens.slice(0, start).join(" ")}</span>{" "}
            <strong>
              [<sub dir="ltr">{category}</sub>
              {inside} ]
            </strong>{" "}
            <span className="muted">{tokens.slice(end).join(" ")}</span>
          </bdi>
        </span>
      </button>
      {needs.map(({ key, category, kind, node, tree }) => (
        <p key={key} className="muted">
          needs {category} for the {kind === "foot" ? "foot" : "substitution node"} {node} of{" "}
          <TreeLink name={tree} spot={{ node }} />
        </p>
      ))}
    </li>
  );
}
