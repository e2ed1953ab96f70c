import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { allPages, api, unwrap } from "@/api/client";
import { isActive } from "@/api/jobs";
import { useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useOverview } from "@/app/workspace";
import { when } from "@/ui/format";
import { notifyError } from "@/ui/notify";

export type Suite = Schemas["Suite"];
export type Run = Schemas["Run"];

export const SUITES = "/api/v1/grammars/{grammar}/suites";
export const RUNS = "/api/v1/grammars/{grammar}/runs";

const RUNS_LISTED = 50;
const BUSY_POLL_MS = 700;
/** A schedule or a colleague may start a run at any time. */
const IDLE_POLL_MS = 15_000;

export function useMayEditSuites() {
  const { role, archived } = useOverview().grammar;
  return role !== "viewer" && !archived;
}

export function useSuites(enabled = true) {
  const { grammar } = useAt();
  return useQuery({
    queryKey: ["suites", grammar],
    queryFn: () =>
      allPages((query) => api.GET(`${SUITES}/`, { params: { path: { grammar }, query } })),
    staleTime: 0,
    enabled,
  });
}

/** A suite's latest runs, newest first. */
export function useRuns(suite: number) {
  const { grammar } = useAt();
  const params = { path: { grammar }, query: { suite, limit: RUNS_LISTED } };
  return useQuery({
    queryKey: ["suites", grammar, "runs", suite],
    queryFn: async () => (await unwrap(api.GET(`${RUNS}/`, { params }))).results,
    refetchInterval: ({ state }) =>
      state.data?.some(({ job }) => isActive(job)) ? BUSY_POLL_MS : IDLE_POLL_MS,
    staleTime: 0,
  });
}

/** Reads something of a run, and again whenever the run has come further. */
export function useRunQuery<T>(
  run: Run,
  key: unknown[],
  read: (path: { grammar: number; id: number }) => Promise<T>,
) {
  const { grammar } = useAt();
  return useQuery<T>({
    queryKey: ["run", run.id, run.job.state === "done", run.job.done, ...key],
    queryFn: () => read({ grammar, id: run.id }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

export const useReport = (run: Run) =>
  useRunQuery(run, ["report"], (path) =>
    unwrap(api.GET(`${RUNS}/{id}/report/`, { params: { path } })),
  );

/** Writes to suites or runs. A failure is shown as a notification, unless `quiet`. */
export function useSuiteEdit<Input = void, Result = unknown>(
  write: (grammar: number, input: Input) => Promise<Result>,
  { quiet = false } = {},
) {
  const { grammar } = useAt();
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => write(grammar, input),
    onSuccess: () => client.invalidateQueries({ queryKey: ["suites", grammar] }),
    onError: quiet ? undefined : notifyError,
  });
}

export const usePrefer = () =>
  useSuiteEdit((grammar, { id, ...body }: { id: number } & Schemas["PreferredInput"]) =>
    unwrap(api.PUT(`${SUITES}/{id}/preferred/`, { params: { path: { grammar, id } }, body })),
  );

export const grammarOf = ({ draft, revision }: Run) =>
  draft === null ? `Revision ${revision}` : `Draft on revision ${revision}`;

export const runTitle = (run: Run) => `${grammarOf(run)}, ${when(run.job.created)}`;
