import { describe, expect, test } from "vitest";
import type { Node, Tree } from "@/api/types";
import { KINDS } from "@/drawing/elementary";
import { nodeName } from "@/drawing/names";
import { changedNodes } from "./changes";
import { drawn } from "./drawn";
import { renameNodes } from "./mentions";
import { merge } from "./merge";
import { newNode } from "./nodes";
import * as edit from "./operations";

const inner = (label: string, ...children: Node[]) => newNode(label, "inner", { children });
const np = (subscript: string) => newNode("NP", "substitution", { subscript });
const transitive: Tree = {
  name: "alphaT",
  root: inner("S", np("0"), inner("VP", newNode("V", "anchor"), np("1"))),
  equations: "NP_0:<agr> = VP.t:<agr>\nVP.b:<agr> = V.t:<agr>\n",
  comment: "",
  extras: [],
};

function shown(node: Node): string {
  const name = nodeName(node) + (KINDS[node.kind].mark ?? "");
  return node.children.length ? `(${name} ${node.children.map(shown).join(" ")})` : name;
}

const apply = (selected: string, operation: edit.Operation) =>
  operation({ tree: transitive, selected });

describe("edits of the shape", () => {
  test.each([
    ["2.2", edit.add("into"), "(S NP_0↓ (VP V◇ (NP_1 X↓)))", "2.2.1"],
    ["2", edit.add("before"), "(S NP_0↓ X↓ (VP V◇ NP_1↓))", "2"],
    ["0", edit.wrap, "(X (S NP_0↓ (VP V◇ NP_1↓)))", "0"],
    ["2.2", edit.remove, "(S NP_0↓ (VP V◇))", "2.1"],
    ["2", edit.unwrapNode, "(S NP_0↓ V◇ NP_1↓)", "2"],
    ["1", edit.move("2.2", "after"), "(S (VP V◇ NP_1↓ NP_0↓))", "1.3"],
    ["2.2", edit.move("1", "before"), "(S NP_1↓ NP_0↓ (VP V◇))", "1"],
    ["1", edit.nudge("right"), "(S (VP V◇ NP_1↓) NP_0↓)", "2"],
    ["2.2", edit.nudge("up"), "(S NP_0↓ (VP V◇) NP_1↓)", "3"],
    ["1", edit.nudge("down"), "(S (VP NP_0↓ V◇ NP_1↓))", "1.1"],
    ["2.2", edit.nameAs("S_f*"), "(S NP_0↓ (VP V◇ S_f*))", "2.2"],
    ["2.2", edit.nameAs('"by"'), "(S NP_0↓ (VP V◇ by))", "2.2"],
  ])("%# at %s", (address, operation, expected, selected) => {
    const after = apply(address, operation);
    expect([shown(after.tree.root), after.selected]).toEqual([expected, selected]);
  });

  test.each([
    ["0", edit.remove, /needs a root/],
    ["0", edit.add("after"), /no sisters/],
    ["2", edit.move("2.1", "into"), /into itself/],
    ["1", edit.nudge("left"), /no sister/],
    ["2", edit.setKind("foot"), /with daughters/],
    ["1", edit.rename("NP", "1"), /Another node/],
    ["1", edit.rename("N P", ""), /cannot name/],
    ["1", edit.nameAs(" "), /needs a label/],
  ])("%# is refused at %s", (address, operation, reason) => {
    expect(() => apply(address, operation)).toThrow(reason);
  });
});

describe("names in equations", () => {
  test("follow a renamed node, and no longer name that contains its own", () => {
    expect(apply("2.1", edit.nameAs("Aux_1")).tree.equations).toBe(
      "NP_0:<agr> = VP.t:<agr>\nVP.b:<agr> = Aux_1.t:<agr>\n",
    );
  });

  test("are not confused with comments, values or features", () => {
    const text = 'N.b : <N>=N:<x>,N:<y> = N/"a N:<z>" ; N:<w>';
    expect(renameNodes(text, new Map([["N", "$&"]]))).toBe(
      '$&.b : <N>=$&:<x>,$&:<y> = N/"a N:<z>" ; N:<w>',
    );
  });

  test("come along with a pasted subtree, under names of their own", () => {
    const clipping = edit.clip({ tree: transitive, selected: "2" });
    const { tree } = apply("2", edit.paste(clipping, "after"));
    expect(shown(tree.root)).toBe("(S NP_0↓ (VP V◇ NP_1↓) (VP_1 V_1◇ NP_2↓))");
    expect(tree.equations).toBe(`${transitive.equations}VP_1.b:<agr> = V_1.t:<agr>\n`);
  });

  test("are not doubled by cutting and pasting", () => {
    const clipping = edit.clip({ tree: transitive, selected: "2" });
    const { tree } = edit.paste(clipping, "before")(apply("2", edit.remove));
    expect(tree.equations).toBe(transitive.equations);
  });
});

describe("merging", () => {
  const wrapped = apply("2", edit.wrap).tree;

  test("keeps both sides' lines, and one side's shape", () => {
    const mine = { ...wrapped, equations: "NP_0:<agr> = VP.t:<agr>\nS.b:<a> = x\n" };
    const theirs = { ...transitive, equations: `${transitive.equations}S.b:<b> = y\n` };
    expect(merge(transitive, mine, theirs)).toEqual({
      ...wrapped,
      equations: "NP_0:<agr> = VP.t:<agr>\nS.b:<b> = y\nS.b:<a> = x\n",
    });
  });

  test("gives up on two new shapes", () => {
    expect(merge(transitive, wrapped, apply("1", edit.remove).tree)).toBeNull();
  });
});

test.each([
  ["2", edit.add("before"), [], [["2", "added"]]],
  ["1", edit.remove, [["1", "removed"]], []],
  ["2", edit.toggleAdjunction, [["2", "changed"]], [["2", "changed"]]],
  ["2.2", edit.nudge("up"), [["2.2", "changed"]], [["3", "changed"]]],
])("a diff marks only what edit %# touched", (address, operation, before, after) => {
  const changes = changedNodes(drawn(transitive.root), drawn(apply(address, operation).tree.root));
  expect([[...changes.before], [...changes.after]]).toEqual([before, after]);
});
