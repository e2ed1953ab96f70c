/** Reading and rebuilding the nodes of a tree, by Gorn address. */
import type { Node, NodeKind } from "@/api/types";
import { childAddress } from "@/drawing/names";

export const ROOT = "0";

/** An address as indices from 0. The root's is empty. */
export type Route = readonly number[];

export const routeOf = (address: string): Route =>
  address === ROOT ? [] : address.split(".").map((step) => Number(step) - 1);

export const addressOf = (route: Route) => route.map((index) => index + 1).join(".") || ROOT;

export function newNode(label: string, kind: NodeKind, more: Partial<Node> = {}): Node {
  const plain = { subscript: "", no_adjunction: false, children: [], extras: [] };
  return { label: [label], kind, ...plain, ...more };
}

/** A node and all below it with their addresses, in preorder. */
export function walk<T extends { children: T[] }>(node: T, address = ROOT): [string, T][] {
  const below = node.children.flatMap((child, index) => walk(child, childAddress(address, index)));
  return [[address, node], ...below];
}

export function nodeAt<T extends { children: T[] }>(root: T, route: Route): T | undefined {
  return route.reduce<T | undefined>((node, index) => node?.children[index], root);
}

/** The tree with the node at `route` replaced by what `change` makes of it. */
export function changeAt(root: Node, route: Route, change: (node: Node) => Node): Node {
  const [first, ...rest] = route;
  if (first === undefined) return change(root);
  const children = root.children.map((child, index) =>
    index === first ? changeAt(child, rest, change) : child,
  );
  return { ...root, children };
}

/** A node that gains daughters becomes inner, and one that loses its last a substitution node. */
export function withChildren(node: Node, children: Node[]): Node {
  const leaf = node.kind === "inner" ? "substitution" : node.kind;
  return { ...node, children, kind: children.length > 0 ? "inner" : leaf };
}

/** Equal content, whatever the order of an object's keys. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => same(value, Reflect.get(b, key)))
  );
}
