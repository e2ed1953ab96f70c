import type { Avm, Change } from "@/api/types";
import { directionOf } from "@/ui/direction";

/** A node of any tree that is drawn: elementary, derivation, derived or HPSG. */
export interface FigureNode {
  /** Unique in the figure. Selection and highlighting go by it. */
  id: string;
  label: string;
  subscript?: string;
  /** Follows the subscript: ◇, ↓ or *. */
  mark?: string;
  /** A small line under the label: NA, a rule, the words of a derivation node. */
  caption?: string;
  face?: "category" | "word" | "empty" | "name";
  /** The line to the mother. */
  edge?: "plain" | "heavy" | "dashed";
  edgeLabel?: string;
  /** A cut-off node has a double stroke across its line, a breaking point a dotted frame. */
  cutOff?: boolean;
  breakingPoint?: boolean;
  change?: Change;
  faulty?: boolean;
  /** Small matrices that are drawn under the label. */
  matrices?: { title: string; avm: Avm }[];
  /** What a screen reader says and the tooltip shows; the label by default. */
  description?: string;
  /** On the root: the first daughter is on the left, whatever the script of the words. */
  leftToRight?: boolean;
  children: FigureNode[];
}

function wordsOf(node: FigureNode): string[] {
  const own = node.face === "word" ? node.label : node.face === "name" ? node.caption : "";
  return [own ?? "", ...node.children.flatMap(wordsOf)];
}

/** Whether first daughters stand on the right, so that the words read as they do in a sentence. */
export const isMirrored = (root: FigureNode) =>
  !root.leftToRight && directionOf(wordsOf(root).join(" ")) === "rtl";

export type Direction = "up" | "down" | "left" | "right";

/** The node that an arrow key reaches: the mother, the first daughter, or a neighbour in the row. */
export function neighbour(root: FigureNode, id: string, direction: Direction): string | undefined {
  let mothers: FigureNode[] = [];
  let row = [root];
  while (row.length > 0) {
    const index = row.findIndex((node) => node.id === id);
    const node = row[index];
    if (node) {
      if (direction === "up") return mothers.find((each) => each.children.includes(node))?.id;
      if (direction === "down") return node.children[0]?.id;
      return row[index + ((direction === "left") === isMirrored(root) ? 1 : -1)]?.id;
    }
    mothers = row;
    row = row.flatMap((each) => each.children);
  }
  return root.id;
}
