import createClient from "openapi-fetch";
import type { paths } from "./schema";
import type { Schemas } from "./types";

/** Where the routes of a grammar at a ref begin. */
export const AT = "/api/v1/grammars/{grammar}/at/{ref}";

type ErrorBody = Schemas["ApiError"];

/** A request that failed. `status` is 0 if the server could not be reached. */
export class ApiError extends Error {
  readonly status: number;
  readonly body: Partial<ErrorBody>;

  constructor(status: number, body: unknown) {
    const known: Partial<ErrorBody> = typeof body === "object" && body ? body : {};
    const unexplained = status
      ? `The server answered with status ${status}.`
      : "The server cannot be reached.";
    super(known.message ?? unexplained);
    this.status = status;
    this.body = known;
  }
}

/** The server's account of an error, if it has this status. */
export const refusal = (error: unknown, status: number) =>
  error instanceof ApiError && error.status === status ? error.body : null;

export const csrfToken = () => /(?:^|; )csrftoken=([^;]*)/.exec(document.cookie)?.[1] ?? "";

export const api = createClient<paths>();

api.use({
  onRequest({ request }) {
    if (request.method !== "GET") request.headers.set("X-CSRFToken", csrfToken());
  },
  onError({ error, request }) {
    return request.signal.aborted ? (error as Error) : new ApiError(0, null);
  },
});

type Reply<T> = Promise<{ data?: T; error?: unknown; response: Response }>;

/** The body of a reply. Throws `ApiError` for a failure. */
export async function unwrap<T>(reply: Reply<T>): Promise<T> {
  const { data, error, response } = await reply;
  if (!response.ok) throw new ApiError(response.status, error);
  return data as T;
}

const LONGEST_PAUSE_MS = 2000;

/**
 * The result of a worker's job. The server waits a little for it, and is asked until it has it.
 * A busy server does not wait, and is asked less and less often.
 */
export async function live<T>(
  ask: () => Reply<{ job: Schemas["Job"]; result: T | null }>,
  onJob?: (job: Schemas["Job"]) => void,
): Promise<T> {
  for (let pause = 125; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const due = new Promise((resolve) => setTimeout(resolve, pause));
    const { job, result } = await unwrap(ask());
    if (result !== null) return result;
    onJob?.(job);
    await due;
  }
}

const LARGEST_PAGE = 2000;

/** Every row of a paged list. */
export async function allPages<T>(
  ask: (page: { offset: number; limit: number }) => Reply<{ count: number; results: T[] }>,
): Promise<T[]> {
  const rows: T[] = [];
  for (;;) {
    const { count, results } = await unwrap(ask({ offset: rows.length, limit: LARGEST_PAGE }));
    rows.push(...results);
    if (rows.length >= count || results.length === 0) return rows;
  }
}

/** Where the routes of a grammar begin that need no ref. */
export const GRAMMAR = "/api/v1/grammars/{grammar}";
