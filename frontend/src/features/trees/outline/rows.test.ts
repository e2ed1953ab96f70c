import { expect, test } from "vitest";
import { bestMatch, outlineRows } from "./rows";

const outline = {
  families: [
    { id: 1, name: "Tnx0V" },
    { id: 2, name: "nouns" },
    { id: 3, name: "unused" },
  ],
  trees: [
    { id: 4, family: 1, name: "alphanx0V-PRO", tree_class: "C" as const },
    { id: 5, family: 1, name: "alphanx0V", tree_class: "A" as const },
    { id: 6, family: 2, name: "betaNn", tree_class: "A" as const },
  ],
};

const rows = (text: string, treeClass = "", toggled = new Map<number, boolean>()) =>
  outlineRows(outline, { text, treeClass }, toggled);
const names = (...given: Parameters<typeof rows>) =>
  rows(...given).map((row) => (row.tree ?? row.family).name);

test("families are closed until they are opened", () => {
  expect(names("")).toEqual(["Tnx0V", "nouns", "unused"]);
  expect(names("", "", new Map([[2, true]]))).toEqual(["Tnx0V", "nouns", "betaNn", "unused"]);
});

test("a search finds trees by any parts of their name, in either spelling", () => {
  expect(names("pro nx0")).toEqual(["Tnx0V", "alphanx0V-PRO"]);
  expect(names("βN")).toEqual(["nouns", "betaNn"]);
});

test("a family that is found keeps all its trees", () => {
  expect(rows("nouns")).toMatchObject([{ family: { id: 2 }, open: false, count: 1 }]);
});

test("a class leaves out the families that have no tree of it", () => {
  expect(names("", "C")).toEqual(["Tnx0V", "alphanx0V-PRO"]);
});

test("the best match is the exact name", () => {
  expect(bestMatch(rows("nx0V"), "nx0V")?.tree?.id).toBe(5);
  expect(bestMatch(rows("nx0"), "nx0")?.tree?.id).toBe(4);
});
