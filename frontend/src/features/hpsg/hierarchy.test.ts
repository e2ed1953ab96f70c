import { expect, it } from "vitest";
import { Hierarchy } from "./hierarchy";

const hierarchy = new Hierarchy([
  { name: "left", parents: ["top"], features: { F: "top", G: "top" } },
  { name: "right", parents: ["top"], features: { H: "top" } },
  { name: "both", parents: ["left", "right"], features: { F: "left" } },
]);

it("inherits from every parent, and the nearest value type holds", () => {
  expect(hierarchy.roots).toEqual(["top"]);
  expect(hierarchy.features("both")).toEqual([
    { feature: "F", value: "left", owner: "both" },
    { feature: "G", value: "top", owner: "left" },
    { feature: "H", value: "top", owner: "right" },
  ]);
});

it("names the parents that a drawing has no line for", () => {
  const [right] = hierarchy.figure("right").children;
  expect(right?.children).toMatchObject([{ id: "both", caption: "also under left" }]);
});
