import { expect, test } from "vitest";
import type { FigureNode } from "./figure";
import { layOut } from "./layout";

const word = (label: string): FigureNode => ({ id: label, label, face: "word", children: [] });
const phrase = (...children: FigureNode[]): FigureNode => ({ id: "", label: "X", children });

test.each([
  ["left to right", ["a", "b", "c", "d", "e", "f"], 1],
  ["right to left", ["ا", "ب", "ت", "ث", "ج", "ح"], -1],
])("words at any depth read from %s", (_, labels, sign) => {
  const [shallow, ...deep] = labels.map(word);
  const root = phrase(shallow as FigureNode, phrase(phrase(phrase(...deep))));
  const words = layOut(root).nodes.filter(({ node }) => node.face === "word");
  words.sort((one, other) => sign * (one.x - other.x));
  expect(words.map(({ node }) => node.label)).toEqual(labels);
});
