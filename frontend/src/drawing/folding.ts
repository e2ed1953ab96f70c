import type { Avm } from "@/api/types";

/** How much of a matrix is open at first. Whatever is folded can be opened in place. */
export type Detail = "auto" | "changes" | "values" | "all";

/** A matrix of up to this many values is shown whole. */
const SMALL = 60;

function parts(avm: Avm): Avm[] {
  return [...avm.features.map((each) => each.value), ...avm.items, ...(avm.tail ? [avm.tail] : [])];
}

function all(avm: Avm): Avm[] {
  return [avm, ...parts(avm).flatMap(all)];
}

export interface Focus {
  detail: Detail;
  /** A tag whose every occurrence is shown. */
  pinned?: number | null;
  /** Words; if there are any, only features whose name contains one are shown. */
  filter?: string;
}

/** The values that are shown before anything is unfolded, or null for all. */
export function shownValues(root: Avm, { detail, pinned, filter }: Focus): Set<Avm> | null {
  const values = all(root);
  const words =
    filter
      ?.toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean) ?? [];
  const diff = root.has_changes && !root.change && (detail === "auto" || detail === "changes");
  if (words.length === 0 && !diff) {
    if (detail === "all" || (detail === "auto" && values.length <= SMALL)) return null;
  }

  const shown = new Set<Avm>();
  const visit = (avm: Avm, inside: boolean): boolean => {
    const whole = inside || (diff && words.length === 0 && avm.change !== null);
    let matters = whole || (avm.tag !== null && avm.tag === pinned);
    if (words.length === 0) {
      matters ||= avm.has_changes || (!diff && (avm.kind === "atom" || avm.kind === "list"));
    }
    for (const { name, value } of avm.features) {
      const named = words.some((word) => name.toLowerCase().includes(word));
      matters = visit(value, whole || named) || matters;
    }
    for (const item of avm.tail ? [...avm.items, avm.tail] : avm.items) {
      matters = visit(item, whole) || matters;
    }
    if (matters) shown.add(avm);
    return matters;
  };
  visit(root, false);

  // Whatever is shown of a structure, its capitalised atoms (SYM, DIR) and its type of HEAD say
  // which one it is.
  for (const avm of values.filter((each) => shown.has(each))) {
    for (const { name, value } of avm.features) {
      if (value.kind === "atom" && name === name.toUpperCase()) shown.add(value);
      if (name === "HEAD" && value.type) shown.add(value);
    }
  }
  return shown;
}

/** The atoms that tags stand for, which a matrix states only where a tag first occurs. */
export function taggedAtoms(root: Avm): Map<number, string> {
  const atoms = new Map<number, string>();
  for (const { tag, kind, type } of all(root)) {
    if (tag !== null && kind === "atom" && type) atoms.set(tag, type);
  }
  return atoms;
}
