import { useDebouncedValue } from "@mantine/hooks";
import { useEffect, useReducer, useRef } from "react";
import type { TreeRow } from "@/api/types";
import { useOverview } from "@/app/workspace";
import { notify, notifyError } from "@/ui/notify";
import { same } from "../model/nodes";
import { type Operation, Refusal } from "../model/operations";
import { useNotation } from "../notation";
import { useUnsavedStore, type Work } from "../unsaved";
import { isDirty, reduce, startSession } from "./session";

export const TYPING_PAUSE_MS = 90;

export type Editor = ReturnType<typeof useEditor>;

/** The editing of one tree. Use it under a `key` of the tree's id. */
export function useEditor({ id, etag, tree: saved }: TreeRow) {
  const { writable } = useOverview();
  const store = useUnsavedStore();
  const [session, dispatch] = useReducer(reduce, null, () =>
    startSession({ etag, tree: saved }, writable ? store.read(id) : null),
  );
  const { base, work, selected } = session;
  const dirty = isDirty(session);

  useEffect(() => dispatch({ type: "arrived", base: { etag, tree: saved } }), [etag, saved]);

  // A clean editor clears only what it stored itself: another tab may have work on this tree.
  const stored = useRef(writable && store.read(id) !== null);
  useEffect(() => {
    if (!dirty && !stored.current) return;
    stored.current = dirty;
    if (!store.write(id, dirty ? { base, work } : null)) {
      notifyError("The browser has no room to keep unsaved work. Save before you leave.");
    }
  }, [store, id, dirty, base, work]);

  const [settled] = useDebouncedValue(work, TYPING_PAUSE_MS);
  const text = settled.unread ? settled.text : undefined;
  const reading = useNotation(text === undefined ? null : { text });
  const read = reading.data?.tree;
  useEffect(() => {
    if (read && text !== undefined && work.unread) dispatch({ type: "read", text, tree: read });
  }, [read, text, work]);

  const type = (name: string, next: Work) =>
    dispatch({ type: "edit", work: next, run: { name, time: Date.now() } });

  return {
    id,
    session,
    dispatch,
    writable,
    dirty,
    tree: work.tree,
    /** The tree as it stood at the last pause in typing. */
    settled: settled.tree,
    /** Why the tree's text, as typed, cannot be read. */
    textError: work.unread ? reading.error : null,
    select: (address: string) => dispatch({ type: "select", selected: address }),
    setText: (typed: string) => type("text", { tree: work.tree, text: typed, unread: true }),
    setField: (field: "equations" | "comment", value: string) =>
      type(field, { tree: { ...work.tree, [field]: value } }),
    /** False if the edit was refused. With `amend` it is undone together with the last one. */
    apply(operation: Operation, { at = selected, amend = false } = {}): boolean {
      try {
        const next = operation({ tree: work.tree, selected: at });
        if (same(next.tree, work.tree)) return true;
        if (!writable) throw new Refusal("This version is read-only.");
        dispatch({ type: "edit", work: { tree: next.tree }, selected: next.selected, amend });
        return true;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        notify(error.message);
        return false;
      }
    },
  };
}
