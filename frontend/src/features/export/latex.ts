/** Trees for the `forest` package, and matrices for `langsci-avm`. */
import type { Avm } from "@/api/types";
import { type FigureNode, isMirrored } from "@/drawing/figure";

const GREEK = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi";

const SPELLINGS: Record<string, string> = {
  ...Object.fromEntries([..."#$%&_"].map((each) => [each, `\\${each}`])),
  ...Object.fromEntries(
    GREEK.split(" ").map((name, index) => [String.fromCodePoint(0x3b1 + index), `$\\${name}$`]),
  ),
  // Within a matrix `\{` is a delimiter.
  "{": "\\textbraceleft{}",
  "}": "\\textbraceright{}",
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "◇": "$\\diamond$",
  "↓": "$\\downarrow$",
};

export function escapeLatex(text: string): string {
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, " ")];
  return characters
    .map((each) => SPELLINGS[each] ?? each)
    .join("")
    .replace(/-(?=-)/g, "-{}");
}

const indented = (text: string) => text.replace(/^/gm, "  ");

const EDGES = { plain: [], heavy: ["edge=very thick"], dashed: ["edge=dashed"] };

function nodeLabel({ label, face, subscript, mark }: FigureNode): string {
  return [
    face === "word" ? `\\textit{${escapeLatex(label)}}` : escapeLatex(label),
    subscript ? `\\textsubscript{${escapeLatex(subscript)}}` : "",
    escapeLatex(mark ?? ""),
  ].join("");
}

function forestNode(node: FigureNode, isRoot: boolean): string {
  const matrices = (node.matrices ?? []).filter(({ avm }) => avm.features.length > 0);
  const lines = [
    nodeLabel(node),
    ...(node.caption ? [`{\\scriptsize ${escapeLatex(node.caption)}}`] : []),
    ...matrices.map(
      ({ title, avm }) =>
        `{\\scriptsize ${escapeLatex(title)}: ${avmLatex(avm).replace(/\s+/g, " ")}}`,
    ),
  ];
  const options = [
    `{${lines.join("\\\\")}}`,
    ...(lines.length > 1 ? ["align=center"] : []),
    ...(isRoot ? [] : EDGES[node.edge ?? "plain"]),
    ...(node.edgeLabel
      ? [`edge label={node[midway, fill=white, font=\\scriptsize]{${escapeLatex(node.edgeLabel)}}}`]
      : []),
  ];
  const daughters = node.children.map((child) => `\n${indented(forestNode(child, false))}`);
  return `[${options.join(", ")}${daughters.join("")}]`;
}

export function forestLatex(root: FigureNode): string {
  const roomForLabels = root.children.some((child) => child.edgeLabel) ? ", l sep=2.5em" : "";
  const order = isMirrored(root) ? ", reversed=true" : "";
  const style = `for tree={parent anchor=south, child anchor=north${roomForLabels}${order}}`;
  return `\\begin{forest}\n  ${style}\n${indented(forestNode(root, true))}\n\\end{forest}`;
}

/** Braces keep brackets in the text from being read as the matrix's own. */
const avmText = (text: string) => (/^[a-z0-9]+$/i.test(text) ? text : `{${escapeLatex(text)}}`);

function avmContent(avm: Avm): string {
  if (avm.kind === "atom" && /^[+-]$/.test(avm.type)) return `$${avm.type}$`;
  if (avm.kind === "list") {
    const items = avm.items.filter((item) => item.change !== "removed").map(avmValue);
    return `< ${items.join(", ")}${avm.tail ? ` $\\mid$ ${avmValue(avm.tail)}` : ""} >`;
  }
  const rows = avm.features
    .filter(({ value }) => value.change !== "removed")
    .map(({ name, value }) => `${avmText(name)} & ${avmValue(value)}`);
  if (rows.length === 0) return avm.type ? avmText(avm.type) : avm.tag === null ? "[ ]" : "";
  const type = avm.type ? `\\type*{${escapeLatex(avm.type)}}\n` : "";
  return `[\n${indented(type + rows.join(" \\\\\n"))} ]`;
}

function avmValue(avm: Avm): string {
  return [avm.tag === null ? "" : `\\tag{${avm.tag}}`, avmContent(avm)].filter(Boolean).join(" ");
}

/** Of a diff, the matrix as it now is. */
export const avmLatex = (avm: Avm) => `\\avm{${avmValue(avm)}}`;
