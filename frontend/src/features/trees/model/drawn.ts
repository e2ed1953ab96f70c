import type { DrawnNode, Node } from "@/api/types";
import { childAddress } from "@/drawing/names";
import { ROOT } from "./nodes";

/**
 * A node as it stands in the editor, with what the server last said of its place: the trunk from
 * `shape`, and top and bottom from `solved`. So an edit is drawn at once, and without a server.
 */
export function drawn(
  node: Node,
  shape?: DrawnNode,
  solved?: DrawnNode,
  address = ROOT,
): DrawnNode {
  return {
    address,
    label: node.label,
    subscript: node.subscript,
    kind: node.kind,
    no_adjunction: node.no_adjunction,
    on_trunk: shape?.on_trunk ?? false,
    cut_off: shape?.cut_off ?? false,
    breaking_point: shape?.breaking_point ?? false,
    top: solved?.top ?? null,
    bottom: solved?.bottom ?? null,
    children: node.children.map((child, index) =>
      drawn(child, shape?.children[index], solved?.children[index], childAddress(address, index)),
    ),
  };
}
