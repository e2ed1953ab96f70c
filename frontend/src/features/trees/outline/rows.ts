import type { FamilyRow, TreeSummary } from "@/api/types";
import { storedName } from "@/drawing/names";

type Family = Pick<FamilyRow, "id" | "name">;
type Tree = Pick<TreeSummary, "id" | "name" | "family" | "tree_class">;

export type OutlineRow<F = FamilyRow, T = TreeSummary> =
  { family: F; tree?: undefined; open: boolean; count: number } | { family: F; tree: T };

export interface OutlineFilter {
  /** Words that must all stand in the name of the tree, or all in that of its family. */
  text: string;
  treeClass: string;
}

export function byFamily<T extends { family: number }>(trees: readonly T[]): Map<number, T[]> {
  const members = new Map<number, T[]>();
  for (const tree of trees) {
    if (!members.get(tree.family)?.push(tree)) members.set(tree.family, [tree]);
  }
  return members;
}

/** The visible rows. A filter opens the families in which it finds trees; `toggled` overrides. */
export function outlineRows<F extends Family, T extends Tree>(
  { families, trees }: { families: readonly F[]; trees: readonly T[] },
  { text, treeClass }: OutlineFilter,
  toggled: ReadonlyMap<number, boolean>,
): OutlineRow<F, T>[] {
  const words = text.split(/\s+/).flatMap((word) => storedName(word).toLowerCase() || []);
  const matches = ({ name }: Family) => words.every((word) => name.toLowerCase().includes(word));
  const members = byFamily(trees.filter((tree) => !treeClass || tree.tree_class === treeClass));
  return families.flatMap((family): OutlineRow<F, T>[] => {
    const all = members.get(family.id) ?? [];
    const found = all.filter(matches);
    const shown = found.length === 0 && matches(family) ? all : found;
    if (shown.length === 0 && (treeClass || !matches(family))) return [];
    const open = toggled.get(family.id) ?? (found.length > 0 && Boolean(words[0] || treeClass));
    const below = open ? shown.map((tree) => ({ family, tree })) : [];
    return [{ family, open, count: shown.length }, ...below];
  });
}

/** The row that Enter in the search field opens: one of that very name, or else the first tree. */
export function bestMatch<F extends Family, T extends Tree>(
  rows: OutlineRow<F, T>[],
  text: string,
) {
  const name = storedName(text.trim());
  const named = (wanted: string) => rows.find((row) => (row.tree ?? row.family).name === wanted);
  return (
    named(name) ??
    named(`alpha${name}`) ??
    named(`beta${name}`) ??
    rows.find((row) => row.tree) ??
    rows[0]
  );
}
