import type { Tree } from "@/api/types";
import { withLines } from "./mentions";
import { same } from "./nodes";

/** Equations are a set: theirs, less the lines that I took out, with those that I put in. */
function mergeLines(base: string, mine: string, theirs: string): string {
  const [old, own, other] = [new Set(base.split("\n")), mine.split("\n"), theirs.split("\n")];
  const kept = other.filter((line) => !line.trim() || !old.has(line) || own.includes(line));
  const added = own.filter((line) => line.trim() && !old.has(line) && !other.includes(line));
  return withLines(kept.join("\n"), added);
}

/** Both sides' edits of `base` in one tree, or null if both changed its shape, name or comment. */
export function merge(base: Tree, mine: Tree, theirs: Tree): Tree | null {
  function pick<Key extends keyof Tree>(key: Key): Tree[Key] | undefined {
    if (same(mine[key], base[key])) return theirs[key];
    return same(theirs[key], base[key]) || same(theirs[key], mine[key]) ? mine[key] : undefined;
  }
  const [name, root, comment] = [pick("name"), pick("root"), pick("comment")];
  if (name === undefined || root === undefined || comment === undefined) return null;
  const equations =
    pick("equations") ?? mergeLines(base.equations, mine.equations, theirs.equations);
  return { name, root, comment, equations, extras: pick("extras") ?? mine.extras };
}
