/** The edits of a tree's shape. Each gives the new tree and the node that is then selected. */
import type { Node, NodeKind, Tree } from "@/api/types";
import { KINDS } from "@/drawing/elementary";
import { nodeName } from "@/drawing/names";
import type { DropPlace } from "@/drawing/useNodeDrag";
import { linesWithin, mentionedNodes, renameNodes, withLines } from "./mentions";
import {
  addressOf,
  changeAt,
  newNode,
  nodeAt,
  type Route,
  routeOf,
  walk,
  withChildren,
} from "./nodes";

export interface Focused {
  tree: Tree;
  selected: string;
}

export type Operation = (at: Focused) => Focused;

/** An edit that cannot be made. Its text is for the user. */
export class Refusal extends Error {}

function refuse(reason: string): never {
  throw new Refusal(reason);
}

function locate({ tree, selected }: Focused) {
  const route = routeOf(selected);
  const node = nodeAt(tree.root, route) ?? refuse("Select a node first.");
  return { route, node, mother: route.slice(0, -1), index: route.at(-1) };
}

const result = (tree: Tree, root: Node, route: Route): Focused => ({
  tree: { ...tree, root },
  selected: addressOf(route),
});

const splice = (root: Node, mother: Route, index: number, count: number, ...nodes: Node[]) =>
  changeAt(root, mother, (node) =>
    withChildren(node, node.children.toSpliced(index, count, ...nodes)),
  );

const namesIn = (root: Node) => walk(root).map(([, node]) => nodeName(node));

/** Names in use: those of nodes, and those that only equations have. */
const takenNames = (tree: Tree) =>
  new Set([...namesIn(tree.root), ...mentionedNodes(tree.equations)]);

/** The node, with a number for a subscript if its name is taken. */
function distinct(node: Node, taken: ReadonlySet<string>): Node {
  let free = node;
  for (let number = 1; taken.has(nodeName(free)); number++) {
    free = { ...node, subscript: `${number}` };
  }
  return free;
}

function insert(at: Focused, node: Node, place: DropPlace): Focused {
  const target = locate(at);
  const [mother, index] =
    place === "into"
      ? [target.route, target.node.children.length]
      : [
          target.mother,
          (target.index ?? refuse("The root has no sisters.")) + (place === "after" ? 1 : 0),
        ];
  return result(at.tree, splice(at.tree.root, mother, index, 0, node), [...mother, index]);
}

export const add =
  (place: DropPlace): Operation =>
  (at) =>
    insert(at, distinct(newNode("X", "substitution"), takenNames(at.tree)), place);

export const wrap: Operation = (at) => {
  const { route, node } = locate(at);
  const mother = distinct(newNode("X", "inner", { children: [node] }), takenNames(at.tree));
  return result(
    at.tree,
    changeAt(at.tree.root, route, () => mother),
    route,
  );
};

export const remove: Operation = (at) => {
  const { mother, index = refuse("A tree needs a root.") } = locate(at);
  const root = splice(at.tree.root, mother, index, 1);
  const left = nodeAt(root, mother)?.children.length ?? 0;
  return result(at.tree, root, left ? [...mother, Math.min(index, left - 1)] : mother);
};

/** Takes a node out and puts its daughters in its place. */
export const unwrapNode: Operation = (at) => {
  const { route, node, mother, index } = locate(at);
  const [first = refuse("This node has no daughters."), ...others] = node.children;
  if (index !== undefined) {
    return result(at.tree, splice(at.tree.root, mother, index, 1, ...node.children), route);
  }
  return others.length ? refuse("A tree needs a single root.") : result(at.tree, first, route);
};

export const move =
  (target: string, place: DropPlace): Operation =>
  (at) => {
    const { route, node } = locate(at);
    if (route.every((step, depth) => routeOf(target)[depth] === step)) {
      refuse("A node cannot move into itself.");
    }
    // A copy goes in first, so that the target's address still holds; then the original goes.
    const copy = { ...node };
    const both = insert({ ...at, selected: target }, copy, place).tree;
    const addressIn = (root: Node, wanted: Node) =>
      walk(root).find(([, each]) => each === wanted)?.[0] ?? at.selected;
    const { tree } = remove({ tree: both, selected: addressIn(both.root, node) });
    return { tree, selected: addressIn(tree.root, copy) };
  };

/** Swaps with a sister, leaves the mother, or joins the daughters of a sister. */
export const nudge =
  (direction: "left" | "right" | "up" | "down"): Operation =>
  (at) => {
    const { mother, index = refuse("The root cannot move.") } = locate(at);
    const sister = (step: number) => nodeAt(at.tree.root, [...mother, index + step]);
    const beside = (step: number) => addressOf([...mother, index + step]);
    if (direction === "up") {
      if (mother.length === 0) refuse("A tree needs a single root.");
      return move(addressOf(mother), index === 0 && sister(1) ? "before" : "after")(at);
    }
    if (direction === "down") {
      if (sister(-1)?.kind === "inner") return move(beside(-1), "into")(at);
      if (!sister(1)?.children.length) refuse("No neighbouring sister has daughters.");
      return move(`${beside(1)}.1`, "before")(at);
    }
    const step = direction === "left" ? -1 : 1;
    if (!sister(step)) refuse(`There is no sister on the ${direction}.`);
    return move(beside(step), step < 0 ? "before" : "after")(at);
  };

const update = (at: Focused, changes: Partial<Node>) => {
  const { route, node } = locate(at);
  return result(
    at.tree,
    changeAt(at.tree.root, route, () => ({ ...node, ...changes })),
    route,
  );
};

export const setKind =
  (kind: NodeKind): Operation =>
  (at) => {
    const { node } = locate(at);
    if (kind !== "inner" && node.children.length > 0) {
      refuse(`A node with daughters cannot be made ${KINDS[kind].title}.`);
    }
    return update(at, { kind });
  };

export const toggleAdjunction: Operation = (at) =>
  update(at, { no_adjunction: !locate(at).node.no_adjunction });

/** Sets label and subscript, and carries the new name into the equations. */
export const rename =
  (labelText: string, subscript: string): Operation =>
  (at) => {
    const { node } = locate(at);
    const label = node.kind === "word" ? [labelText] : labelText.split("|").map((l) => l.trim());
    if (label.includes("")) refuse("A node needs a label.");
    const [old, name] = [nodeName(node), nodeName({ label, subscript })];
    const renamed = update(at, { label, subscript });
    const { root, equations } = at.tree;
    // In equations a name means the first node that has it.
    const meant = walk(root).find(([, each]) => nodeName(each) === old)?.[0] === at.selected;
    if (old === name || !meant || !mentionedNodes(equations).includes(old)) return renamed;
    if (namesIn(root).includes(name)) refuse(`Another node is named ${name}. Add a subscript.`);
    if (/[\s<>=,;:/"]|^[#@]|\.[tb]$/.test(name)) refuse(`Equations cannot name a node ${name}.`);
    const tree = { ...renamed.tree, equations: renameNodes(equations, new Map([[old, name]])) };
    return { ...renamed, tree };
  };

const TYPED_MARKS: Record<string, NodeKind> = {
  "!": "substitution",
  "↓": "substitution",
  "*": "foot",
  "<>": "anchor",
  "◇": "anchor",
};

/** Names a node from one line: `NP_0`, with a mark for its kind (`NP_0!`, `V<>`, `VP*`), or `"by"`. */
export const nameAs =
  (typed: string): Operation =>
  (at) => {
    const text = typed.trim();
    const word = /^"(.+)"$/.exec(text)?.[1];
    if (word) return rename(word, "")(setKind("word")(at));
    const { node } = locate(at);
    if (text === nodeName(node)) return at;
    const [, label = "", subscript = "", mark = ""] =
      /^(.+?)(?:_([^_]+?))?(!|↓|\*|<>|◇)?$/.exec(text) ?? [];
    const kind = TYPED_MARKS[mark] ?? (label === "ε" ? "empty" : node.kind);
    return rename(label, subscript)(kind === node.kind ? at : setKind(kind)(at));
  };

/** A subtree, with the equations that hold within it. */
export interface Clipping {
  node: Node;
  lines: string[];
}

export function clip(at: Focused): Clipping {
  const { node } = locate(at);
  return { node, lines: linesWithin(at.tree.equations, new Set(namesIn(node))) };
}

/** Nodes whose names the tree already has get new subscripts, in their equations too. */
export const paste =
  (clipping: Clipping, place: DropPlace): Operation =>
  (at) => {
    const present = new Set(namesIn(at.tree.root));
    const taken = new Set([...takenNames(at.tree), ...namesIn(clipping.node)]);
    const names = new Map<string, string>();
    const adopt = (node: Node): Node => {
      const clashes = present.has(nodeName(node)) && node.kind !== "word" && node.kind !== "empty";
      const free = clashes ? distinct(node, taken) : node;
      taken.add(nodeName(free));
      if (!names.has(nodeName(node))) names.set(nodeName(node), nodeName(free));
      return { ...free, children: node.children.map(adopt) };
    };
    const { tree, selected } = insert(at, adopt(clipping.node), place);
    const written = tree.equations.split("\n");
    const lines = clipping.lines.map((line) => renameNodes(line, names));
    const equations = withLines(
      tree.equations,
      lines.filter((line) => !written.includes(line)),
    );
    return { tree: { ...tree, equations }, selected };
  };
