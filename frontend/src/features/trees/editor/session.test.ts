import { expect, test } from "vitest";
import { newNode } from "../model/nodes";
import { type Action, isDirty, reduce, startSession } from "./session";

const tree = (equations: string, name = "alphaN") => ({
  name,
  root: newNode("N", "anchor"),
  equations,
  comment: "",
  extras: [],
});
const saved = (equations: string, name?: string) => ({
  etag: `${name}:${equations}`,
  tree: tree(equations, name),
});
const typed = (equations: string, time: number) =>
  ({ type: "edit", work: { tree: tree(equations) }, run: { name: "equations", time } }) as const;
const after = (...actions: Action[]) => actions.reduce(reduce, startSession(saved(""), null));

test("a run of typing is undone as one, and redone", () => {
  const typing = [typed("a", 0), typed("ab", 100), typed("abc", 5000)];
  expect(after(...typing, { type: "undo" }).work.tree.equations).toBe("ab");
  expect(isDirty(after(...typing, { type: "undo" }, { type: "undo" }))).toBe(false);
  expect(after(...typing, { type: "undo" }, { type: "redo" }).work.tree.equations).toBe("abc");
});

test("what is typed while a save is on its way stays unsaved", () => {
  const first = typed("a", 0);
  const session = after(first, typed("ab", 1), {
    type: "saved",
    base: saved("a"),
    sent: first.work,
  });
  expect([session.work.tree.equations, isDirty(session)]).toEqual(["ab", true]);
});

test("another version replaces a clean tree, but never unsaved work", () => {
  const arrived = { type: "arrived", base: saved("theirs") } as const;
  expect(after(arrived).work.tree.equations).toBe("theirs");
  expect(after(typed("mine", 0), arrived)).toMatchObject({
    base: saved(""),
    work: { tree: tree("mine") },
  });
});

test("unsaved work follows a rename", () => {
  const base = saved("", "alphaM");
  expect(after(typed("mine", 0), { type: "arrived", base })).toMatchObject({
    base,
    work: { tree: tree("mine", "alphaM") },
  });
});

test("the reading of an older text is dropped", () => {
  const edit = { type: "edit", work: { tree: tree(""), text: "new", unread: true } } as const;
  expect(after(edit, { type: "read", text: "old", tree: tree("x") }).work).toBe(edit.work);
});
