import { expect, test } from "vitest";
import { completionsAt } from "./completion";

const words = {
  nodes: ["NP_0"],
  paths: ["agr", "agr num", "agr pers", "mode"],
  values: { "agr num": ["sing", "plur"], mode: ["ind", "imp"] },
  templates: [],
};

const offered = (before: string, after = "") =>
  completionsAt(before, after, words)?.options.map((each) => each.apply ?? each.label);

test("a line starts with a side of a node", () => {
  expect(offered("N")).toEqual(["NP_0.t:<", "NP_0.b:<"]);
});

test("a path is completed a feature at a time, and closed once", () => {
  expect(offered("NP_0.t:<")).toEqual(["agr", "mode>"]);
  expect(offered("NP_0.t:<agr  n")).toEqual(["num>", "pers>"]);
  expect(offered("NP_0.t:<agr n", "> = sing")).toEqual(["num", "pers"]);
});

test("the right side is a value of that path, or the same path at a node", () => {
  expect(offered("S.t:<mode> = ")).toEqual(["ind", "imp", "NP_0.t:<mode>", "NP_0.b:<mode>"]);
  expect(offered("S.t:<mode> = ind/")).toEqual(["imp"]);
  expect(offered("S.t:<constructor> = x/")).toEqual([]);
});

test("nothing is offered in a comment or on an empty line", () => {
  expect(offered("; see NP")).toBeUndefined();
  expect(offered("")).toBeUndefined();
});

test("nothing is offered after a whole value", () => {
  expect(offered("S.t:<mode> = in")).toContain("ind");
  expect(offered("S.t:<mode> = ind")).toBeUndefined();
});
