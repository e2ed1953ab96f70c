import {
  keepPreviousData,
  type QueryClient,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { useMemo } from "react";
import { useParams } from "react-router";
import { notifyError } from "@/ui/notify";
import { AT, allPages, api, live, unwrap } from "./client";
import type { Schemas } from "./types";

/** A grammar at a ref: `work` (the user's draft, or else the newest revision), `r3`, `d12`. */
export interface At {
  grammar: number;
  ref: string;
}

/** The grammar and ref that the URL names: the path parameters of every route under `AT`. */
export function useAt(): At {
  const { grammar, ref = "work" } = useParams();
  return useMemo(() => ({ grammar: Number(grammar), ref }), [grammar, ref]);
}

export const atKey = (at: At, ...key: unknown[]) => ["at", at.grammar, at.ref, ...key];

interface AtQueryOptions {
  enabled?: boolean;
  /** Keep showing the last key's data while the next one's is fetched. */
  keep?: boolean;
}

/** Reads something of the open grammar, and reads it again after every edit. */
export function useAtQuery<T>(
  key: readonly unknown[],
  read: (at: At, signal: AbortSignal) => Promise<T>,
  { enabled, keep }: AtQueryOptions = {},
) {
  const at = useAt();
  return useQuery<T>({
    queryKey: atKey(at, ...key),
    queryFn: ({ signal }) => read(at, signal),
    enabled,
    placeholderData: keep ? keepPreviousData : undefined,
  });
}

async function refresh(client: QueryClient, at: At) {
  void client.invalidateQueries({ queryKey: ["at", at.grammar] });
  void client.invalidateQueries({ queryKey: ["shared"] });
  // Slow readers, such as lint, catch up by themselves.
  const awaited = ["overview", "outline"].map((name) =>
    client.refetchQueries({ queryKey: atKey(at, name), type: "active" }, { cancelRefetch: false }),
  );
  await Promise.all(awaited);
}

/** Writes to the open grammar. A failure is shown as a notification, unless `quiet`. */
export function useEdit<Input = void, Result = unknown>(
  write: (at: At, input: Input) => Promise<Result>,
  { quiet = false } = {},
) {
  const at = useAt();
  const client = useQueryClient();
  return useMutation({
    mutationKey: ["edit"],
    mutationFn: (input: Input) => write(at, input),
    onSuccess: () => refresh(client, at),
    onError: (error: Error) => quiet || notifyError(error),
  });
}

export function useUndoEdit() {
  return useEdit((at, step: number) =>
    unwrap(api.POST(`${AT}/edits/{step}/undo/`, { params: { path: { ...at, step } } })),
  );
}

/** Its stamp tells of edits made elsewhere, and then all else is read again. */
export function useOverviewQuery() {
  const at = useAt();
  const client = useQueryClient();
  const queryKey = atKey(at, "overview");
  return useQuery({
    queryKey,
    refetchOnWindowFocus: "always",
    refetchOnReconnect: "always",
    async queryFn() {
      const ownEdit = client.isMutating({ mutationKey: ["edit"] }) > 0;
      const overview = await unwrap(api.GET(`${AT}/`, { params: { path: at } }));
      const known = client.getQueryData<Schemas["Overview"]>(queryKey);
      if (known && known.stamp !== overview.stamp && !ownEdit) {
        void client.invalidateQueries({
          queryKey: atKey(at),
          predicate: (query) => query.queryKey[3] !== "overview",
        });
      }
      return overview;
    },
  });
}

/** All families and trees, without their content. */
export function useOutline() {
  return useAtQuery(["outline"], async (path) => {
    const [families, trees] = await Promise.all([
      allPages((query) => api.GET(`${AT}/families/`, { params: { path, query } })),
      allPages((query) => api.GET(`${AT}/trees/`, { params: { path, query } })),
    ]);
    return { families, trees };
  });
}

export function useVocabulary() {
  return useAtQuery(["vocabulary"], (path, signal) =>
    live(() => api.GET(`${AT}/vocabulary/`, { params: { path }, signal })),
  );
}

/** How often what other people change is read again. */
const POLL_MS = 5000;

/** Reads something that other people change, and keeps it fresh. */
export function useSharedQuery<T>(key: readonly unknown[], read: () => Promise<T>) {
  return useQuery({
    queryKey: ["shared", ...key],
    queryFn: read,
    staleTime: 0,
    refetchInterval: POLL_MS,
  });
}

/** Writes something other than a grammar's content. A failure is notified, unless `quiet`. */
export function useSharedEdit<Input = void, Result = unknown>(
  write: (input: Input) => Promise<Result>,
  { quiet = false } = {},
) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: write,
    onSuccess: () =>
      client.invalidateQueries({
        predicate: ({ queryKey }) => queryKey[0] === "shared" || queryKey[3] === "overview",
      }),
    onError: (error: Error) => quiet || notifyError(error),
  });
}
