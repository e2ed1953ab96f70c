/** Work that is not saved yet, kept in the browser so that it outlasts a reload. */
import { useMemo, useSyncExternalStore } from "react";
import type { Tree } from "@/api/types";
import { useOverview } from "@/app/workspace";
import { useSession } from "@/features/session/session";

/** A tree in the editor. `text` is its text as typed; if `unread`, `tree` lags behind that. */
export interface Work {
  tree: Tree;
  text?: string;
  unread?: boolean;
}

/** `base` is the saved version that the work began from. */
export interface Unsaved {
  base: { etag: string; tree: Tree };
  work: Work;
}

const CHANGED = "rental-unsaved";

function subscribe(listener: () => void) {
  for (const name of [CHANGED, "storage"]) window.addEventListener(name, listener);
  return () => {
    for (const name of [CHANGED, "storage"]) window.removeEventListener(name, listener);
  };
}

function storeUnder(prefix: string) {
  return {
    ids: () =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith(prefix))
        .map((key) => Number(key.slice(prefix.length))),
    read(id: number): Unsaved | null {
      try {
        const found = JSON.parse(localStorage.getItem(prefix + id) ?? "null");
        return found?.base?.tree?.root && found.work?.tree?.root ? found : null;
      } catch {
        return null;
      }
    },
    /** False if the browser has no room. */
    write(id: number, unsaved: Unsaved | null): boolean {
      try {
        if (unsaved) localStorage.setItem(prefix + id, JSON.stringify(unsaved));
        else localStorage.removeItem(prefix + id);
      } catch {
        return false;
      }
      window.dispatchEvent(new Event(CHANGED));
      return true;
    },
  };
}

export function useUnsavedStore() {
  const { grammar } = useOverview();
  const user = useSession().data?.user?.id;
  // Another server at the same address may have a grammar of the same id, but not of the same age.
  const prefix = `rental.unsaved.${user}.${grammar.id}.${grammar.created}.`;
  return useMemo(() => storeUnder(prefix), [prefix]);
}

/** The ids of the open grammar's trees that have unsaved work. */
export function useUnsavedTrees(): ReadonlySet<number> {
  const store = useUnsavedStore();
  const { writable } = useOverview();
  const ids = useSyncExternalStore(subscribe, () => (writable ? store.ids().sort().join() : ""));
  return useMemo(() => new Set(ids ? ids.split(",").map(Number) : []), [ids]);
}
