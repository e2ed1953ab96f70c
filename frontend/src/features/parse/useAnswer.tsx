import { Button, Loader } from "@mantine/core";
import { useState } from "react";
import { live } from "@/api/client";
import { cancelJob } from "@/api/jobs";
import { type At, useAtQuery } from "@/api/queries";
import { notifyError } from "@/ui/notify";

type Ask<T> = (at: At, signal: AbortSignal) => ReturnType<Parameters<typeof live<T>>[0]>;

/** A worker's answer. `waiting` shows the `activity`, and once it is slow a way to stop it. */
export function useAnswer<T>(key: unknown[], activity: string, ask: Ask<T>) {
  const [slowJob, setSlowJob] = useState<number | null>(null);
  const query = useAtQuery(
    key,
    (at, signal) =>
      live(
        () => ask(at, signal),
        (job) => setSlowJob(job.id),
      ).finally(() => setSlowJob(null)),
    { keep: true },
  );
  const waiting = query.isFetching && (
    <span className="state-loading waiting" role="status">
      <Loader size={14} color="gray" />
      {activity}…
      {slowJob !== null && (
        <Button
          variant="default"
          size="compact-xs"
          onClick={() => cancelJob(slowJob).catch(notifyError)}
        >
          Stop
        </Button>
      )}
    </span>
  );
  return { query, waiting };
}
