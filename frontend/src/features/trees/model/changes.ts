import { diffArrays } from "diff";
import type { Change, DrawnNode } from "@/api/types";
import { nodeName } from "@/drawing/names";
import { walk } from "./nodes";

/** The nodes in which two trees differ, by address in each. Nodes are aligned in preorder. */
export function changedNodes(before: DrawnNode, after: DrawnNode) {
  const outline = (root: DrawnNode) => {
    const all = walk(root);
    const mothers = new Map(all.flatMap(([, node]) => node.children.map((each) => [each, node])));
    return all.map(([address, node]) => ({
      address,
      name: nodeName(node),
      marks: `${node.kind} ${node.no_adjunction}`,
      mother: mothers.get(node)?.address,
    }));
  };
  const [old, now] = [outline(before), outline(after)];
  const changes = { before: new Map<string, Change>(), after: new Map<string, Change>() };
  const counterparts = new Map<string | undefined, string>();
  const parts = diffArrays(old, now, { comparator: (a, b) => a.name === b.name });
  for (const { added, removed, count } of parts) {
    for (let step = 0; step < count; step++) {
      const [was, is] = [added ? undefined : old.shift(), removed ? undefined : now.shift()];
      if (was && is) {
        counterparts.set(was.address, is.address);
        const mothersStay = counterparts.has(was.mother) && !changes.after.has(is.mother ?? "");
        const moved = mothersStay && counterparts.get(was.mother) !== is.mother;
        if (was.marks === is.marks && !moved) continue;
        changes.before.set(was.address, "changed");
        changes.after.set(is.address, "changed");
      } else if (was) changes.before.set(was.address, "removed");
      else if (is) changes.after.set(is.address, "added");
    }
  }
  return changes;
}
