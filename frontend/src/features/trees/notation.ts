import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { api, unwrap } from "@/api/client";
import type { Tree } from "@/api/types";

type Written = { tree: Tree } | { text: string };

export const readNotation = (body: Written, signal?: AbortSignal) =>
  unwrap(api.POST("/api/v1/notation/tree/", { body, signal }));

/** A tree as nodes, as text and as a drawing, from either of the first two. */
export function useNotation(body: Written | null, { keep = false } = {}) {
  return useQuery({
    queryKey: ["notation", body],
    queryFn: ({ signal }) => body && readNotation(body, signal),
    enabled: body !== null,
    placeholderData: keep ? keepPreviousData : undefined,
    gcTime: 30_000,
  });
}
