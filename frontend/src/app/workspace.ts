import { useDocumentTitle } from "@mantine/hooks";
import { createContext, useContext, useMemo } from "react";
import { useSearchParams } from "react-router";
import { type At, useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useSession } from "@/features/session/session";

export const OverviewContext = createContext<Schemas["Overview"] | null>(null);

/** The open grammar: its name, revision, draft and counts, and whether it can be written to. */
export function useOverview() {
  const overview = useContext(OverviewContext);
  if (!overview) throw new Error("No grammar is open.");
  return overview;
}

const ROLES = ["viewer", "author", "reviewer", "owner"] as const;

/** Whether the user has at least this role in the open grammar. */
export function useHasRole(needed: (typeof ROLES)[number]) {
  return ROLES.indexOf(useOverview().grammar.role) >= ROLES.indexOf(needed);
}

/** What the open draft or revision is called. */
export function useRefName() {
  const { draft, revision } = useOverview();
  const own = useSession().data?.user?.name === draft?.author;
  if (!draft) return `Revision ${revision}`;
  return `${own ? "Draft" : `${draft.author}'s draft`} on revision ${revision}`;
}

type Query = Record<string, string | number | null | undefined>;

/** Where in a tree to go: a line of its equations, or a node by name or by address. */
export type TreeSpot = { line?: number | null; node?: string | null; address?: string | null };

export function pathsOf({ grammar, ref }: At) {
  const page = (path: string, query: Query = {}) => {
    const given = Object.entries(query).flatMap(([key, value]) =>
      value === null || value === undefined || value === "" ? [] : [[key, `${value}`]],
    );
    return `/g/${grammar}/${ref}/${path}${given.length ? `?${new URLSearchParams(given)}` : ""}`;
  };
  return {
    page,
    tree: (id: number, spot?: TreeSpot) => page(`trees/${id}`, spot),
    treeNamed: (name: string, spot?: TreeSpot) => page("trees/named", { name, ...spot }),
    family: (id: number) => page(`trees/family/${id}`),
    familyNamed: (name: string) => page("trees/family/named", { name }),
  };
}

/** Where a grammar opens. */
export const homeOf = (grammar: number) => pathsOf({ grammar, ref: "work" }).page("trees");

/** The URLs of the open grammar's views. */
export function usePaths() {
  const at = useAt();
  return useMemo(() => pathsOf(at), [at]);
}

/** A piece of a view's state that lives in the URL's query. */
export function useUrlState(key: string, fallback = "") {
  const [query, setQuery] = useSearchParams();
  const set = (value: string) => {
    // The address bar is ahead of `query` when several keys are set in one event.
    const next = new URLSearchParams(window.location.search);
    if (value === fallback) next.delete(key);
    else next.set(key, value);
    setQuery(next, { replace: true, state: { sameView: true } });
  };
  return [query.get(key) ?? fallback, set] as const;
}

export function usePageTitle(title: string) {
  useDocumentTitle(`${title} · ${useOverview().grammar.name} · RenTAL`);
}
