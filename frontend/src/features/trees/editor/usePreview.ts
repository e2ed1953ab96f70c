import { useMemo, useRef } from "react";
import { AT, api, live, refusal } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import type { Problem, TreeRow } from "@/api/types";
import type { Mark } from "@/editor/CodeEditor";
import { useStyle } from "@/features/hpsg/StyleSwitch";
import { drawn } from "../model/drawn";
import { same } from "../model/nodes";
import { useNotation } from "../notation";
import type { Editor } from "./useEditor";

export type Preview = ReturnType<typeof usePreview>;

/** A syntax error as a mark in the text that has it. */
export function syntaxMarks(error: unknown): Mark[] {
  const { line, column, message = "" } = refusal(error, 422) ?? {};
  return line ? [{ line, column, message, severity: "error" }] : [];
}

/** What conversion makes of the tree in the editor. While that cannot be had, its last result. */
export function usePreview({ id, tree, settled }: Editor, row: TreeRow) {
  // The shape needs no worker, and no equations that may be half typed.
  const bare = { ...row.tree, root: tree.root, equations: "" };
  const reshaped = !same(tree.root, row.tree.root);
  const outline = useNotation(reshaped ? { tree: bare } : null, { keep: true }).data;
  const { drawing, tree_class: treeClass } = (reshaped && outline) || row;

  const [style] = useStyle();
  const query = useAtQuery(["preview", id, settled, style], (path, signal) =>
    live(() =>
      api.POST(`${AT}/preview/`, {
        params: { path, query: { style } },
        body: { id, tree: settled },
        signal,
      }),
    ),
  );
  const last = useRef({ view: query.data, tree: settled });
  if (query.data) last.current = { view: query.data, tree: settled };
  const { view } = last.current;
  const { error } = query;

  const root = useMemo(() => drawn(tree.root, drawing, view?.root), [tree.root, drawing, view]);
  const problems = useMemo(() => {
    const broken = syntaxMarks(error);
    if (broken.length > 0) return broken.map((mark) => ({ ...mark, node: null }));
    return (view?.problems ?? []).map(({ severity, message, place }: Problem) => ({
      severity,
      message,
      line: place.kind === "tree" ? place.line : null,
      node: place.node,
    }));
  }, [error, view]);

  return { query, view, viewed: last.current.tree, root, treeClass, problems };
}
