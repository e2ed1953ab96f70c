import type { TreeSummary } from "@/api/types";

export type TreeClass = TreeSummary["tree_class"];

export const CLASSES: Record<TreeClass, string> = {
  A: "Canonical: one anchor, and every branching on its trunk",
  B: "Several anchors: divided at cut-off nodes",
  C: "A subtree with no anchor: combined at breaking points",
  D: "Several anchors, and a subtree with none",
};
