import type { Change, DrawnNode, NodeKind } from "@/api/types";
import type { FigureNode } from "./figure";
import { nodeName } from "./names";

export const KINDS: Record<NodeKind, { title: string; mark?: string }> = {
  inner: { title: "inner node" },
  anchor: { title: "anchor", mark: "◇" },
  substitution: { title: "substitution node", mark: "↓" },
  foot: { title: "foot", mark: "*" },
  word: { title: "fixed word" },
  empty: { title: "empty leaf" },
};

export interface ElementaryOptions {
  /** Draw each node's top and bottom under it. */
  features?: boolean;
  /** By address. */
  changes?: ReadonlyMap<string, Change>;
  /** The names of nodes that have an error. */
  faulty?: ReadonlySet<string>;
}

/** An elementary tree as it is printed. The ids of its nodes are their Gorn addresses. */
export function elementaryFigure(node: DrawnNode, options: ElementaryOptions = {}): FigureNode {
  const change = options.changes?.get(node.address);
  const facts = [
    nodeName(node) || "no label",
    KINDS[node.kind].title,
    node.no_adjunction && "no adjunction",
    node.cut_off && "cut-off node",
    node.breaking_point && "breaking point",
    change,
  ];
  const sides = [
    { title: "t", avm: node.top },
    { title: "b", avm: node.bottom },
  ];
  return {
    id: node.address,
    label: node.label.join("|") || "?",
    subscript: node.subscript,
    mark: KINDS[node.kind].mark,
    caption: node.no_adjunction ? "NA" : undefined,
    face: node.kind === "word" || node.kind === "empty" ? node.kind : "category",
    edge: node.on_trunk ? "heavy" : "plain",
    cutOff: node.cut_off,
    breakingPoint: node.breaking_point,
    change,
    faulty: options.faulty?.has(nodeName(node)),
    matrices: options.features
      ? sides.flatMap(({ title, avm }) => (avm ? [{ title, avm }] : []))
      : undefined,
    description: facts.filter(Boolean).join(", "),
    leftToRight: true,
    children: node.children.map((child) => elementaryFigure(child, options)),
  };
}
