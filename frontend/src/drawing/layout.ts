import { type HierarchyNode, type HierarchyPointNode, hierarchy, tree } from "d3-hierarchy";
import type { Avm } from "@/api/types";
import { type FigureNode, isMirrored } from "./figure";

export const LABEL_SIZE = 17;
export const SMALL_SIZE = 11.5;
export const LABEL_HEIGHT = 23;
export const CAPTION_HEIGHT = 14;
export const MATRIX_ROW = 14;
export const MATRIX_GAP = 5;
/** The width of a character of the fixed-width face in which small matrices are set. */
export const MATRIX_CHARACTER = 6.3;
/** How far down its line an edge's label stands. */
export const EDGE_LABEL_AT = 0.6;
const SISTER_GAP = 20;
const COUSIN_GAP = 26;
const MARGIN = 12;

export interface MatrixRow {
  path: string;
  tag: number | null;
  value: string;
}

export interface PlacedMatrix {
  title: string;
  rows: MatrixRow[];
  /** In characters. */
  pathWidth: number;
  y: number;
}

/** `x` is the middle of the node and `y` its top. */
export interface PlacedNode {
  node: FigureNode;
  mother: PlacedNode | null;
  depth: number;
  x: number;
  y: number;
  labelWidth: number;
  labelHeight: number;
  matrixWidth: number;
  width: number;
  height: number;
  matrices: PlacedMatrix[];
}

export interface Layout {
  /** In preorder. */
  nodes: PlacedNode[];
  width: number;
  height: number;
}

/** An estimate, so that a layout does not wait for fonts and is the same in an exported file. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text.replace(/\p{Mn}/gu, "")) {
    if (/[iljtfr.,:;'|!() -]/.test(character)) ems += 0.36;
    else if (/[MWmw◇]/.test(character)) ems += 0.9;
    else if (/[A-Z]/.test(character)) ems += 0.68;
    else ems += (character.codePointAt(0) ?? 0) >= 0x2e80 ? 1 : 0.55;
  }
  return ems * size;
}

/** A matrix with one row for each path that ends in a value or a tag. */
export function matrixRows(avm: Avm, path: string[] = []): MatrixRow[] {
  const value = avm.kind === "atom" ? avm.type : "";
  const own = value || avm.tag !== null ? [{ path: path.join(" "), tag: avm.tag, value }] : [];
  return [...own, ...avm.features.flatMap((each) => matrixRows(each.value, [...path, each.name]))];
}

export const tagWidth = (tag: number | null) =>
  tag === null ? 0 : `${tag}`.length * MATRIX_CHARACTER + 9;

function measure(node: FigureNode): PlacedNode {
  const labelWidth = Math.max(
    textWidth(node.label + (node.mark ?? ""), LABEL_SIZE) +
      textWidth(node.subscript ?? "", SMALL_SIZE),
    textWidth(node.caption ?? "", SMALL_SIZE),
    12,
  );
  const labelHeight = LABEL_HEIGHT + (node.caption ? CAPTION_HEIGHT : 0);
  let height = labelHeight;
  let matrixWidth = 0;
  const matrices: PlacedMatrix[] = [];
  for (const { title, avm } of node.matrices ?? []) {
    const rows = matrixRows(avm);
    if (rows.length === 0) continue;
    const pathWidth = Math.max(...rows.map((row) => row.path.length)) + 1;
    for (const row of rows) {
      const text = (pathWidth + row.value.length) * MATRIX_CHARACTER;
      matrixWidth = Math.max(matrixWidth, text + tagWidth(row.tag) + 10);
    }
    matrices.push({ title, rows, pathWidth, y: height + MATRIX_GAP });
    height += MATRIX_GAP + rows.length * MATRIX_ROW + 4;
  }
  // Where the lines of sisters are labelled they are still nearer than the sisters are.
  const edgeWidth = textWidth(node.edgeLabel ?? "", SMALL_SIZE) / EDGE_LABEL_AT;
  const width = Math.max(labelWidth, edgeWidth, matrixWidth && matrixWidth + 12);
  const sizes = { labelWidth, labelHeight, matrixWidth, width, height };
  return { node, mother: null, depth: 0, x: 0, y: 0, matrices, ...sizes };
}

/** A tidy tree (Buchheim, Jünger and Leipert 2002) with nodes of any width and height. */
export function layOut(root: FigureNode): Layout {
  const top = hierarchy(measure(root), (placed) => placed.node.children.map(measure));
  const separation = (a: HierarchyNode<PlacedNode>, b: HierarchyNode<PlacedNode>) =>
    (a.data.width + b.data.width) / 2 + (a.parent === b.parent ? SISTER_GAP : COUSIN_GAP);
  const nodes: PlacedNode[] = [];
  const rightwards = isMirrored(root) ? -1 : 1;
  const tidy = tree<PlacedNode>().nodeSize([1, 1]).separation(separation)(top);
  keepWordOrder(tidy);
  tidy.eachBefore(({ data, x, depth, parent }) => {
    nodes.push(Object.assign(data, { x: x * rightwards, depth, mother: parent?.data ?? null }));
  });

  let y = MARGIN;
  for (let depth = 0; depth <= top.height; depth++) {
    const row = nodes.filter((each) => each.depth === depth);
    if (depth > 0) y += rowGap(row);
    for (const each of row) each.y = y;
    y += Math.max(...row.map((each) => each.height));
  }
  const left = Math.min(...nodes.map((each) => each.x - each.width / 2));
  const right = Math.max(...nodes.map((each) => each.x + each.width / 2));
  for (const each of nodes) each.x += MARGIN - left;
  return { nodes, width: right - left + 2 * MARGIN, height: y + MARGIN };
}

/** A tidy tree tucks a deep subtree under a shallow one, which would put words out of order. */
function keepWordOrder(top: HierarchyPointNode<PlacedNode>) {
  let shift = 0;
  let end = -Infinity;
  top.eachAfter((each) => {
    const [first, last] = [each.children?.[0], each.children?.at(-1)];
    if (each.data.node.face === "word") {
      const half = each.data.labelWidth / 2;
      shift = Math.max(shift, end + half - each.x);
      end = each.x + shift + half;
    }
    each.x = first && last ? (first.x + last.x) / 2 : each.x + shift;
  });
}

/** Long lines get more room, so that they do not lie flat. */
function rowGap(row: PlacedNode[]): number {
  const reach = Math.max(...row.map((each) => Math.abs(each.x - (each.mother?.x ?? each.x))));
  const least = row.some((each) => each.node.edgeLabel) ? 38 : 26;
  return Math.min(60, Math.max(least, reach / 4));
}
