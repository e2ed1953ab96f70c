import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "./client";
import type { Job } from "./types";

const POLL_MS = 300;

export const isActive = (job: Job | undefined) =>
  job?.state === "queued" || job?.state === "running";

/** Follows a job until it ends. */
export function useJob(id: number | null | undefined) {
  return useQuery({
    queryKey: ["job", id],
    queryFn: () => unwrap(api.GET("/api/v1/jobs/{id}/", { params: { path: { id: id ?? 0 } } })),
    enabled: typeof id === "number",
    refetchInterval: ({ state }) => (isActive(state.data) ? POLL_MS : false),
    refetchIntervalInBackground: true,
  });
}

export const cancelJob = (id: number) =>
  unwrap(api.POST("/api/v1/jobs/{id}/cancel/", { params: { path: { id } } }));

export const jobFileUrl = (id: number) => `/api/v1/jobs/${id}/file/`;
