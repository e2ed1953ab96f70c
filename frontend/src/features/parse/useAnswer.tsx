import { Button, Loader } from "@mantine/core";
import { CirclePause } from "lucide-react";
import { useState } from "react";
import { live, refusal } from "@/api/client";
import { cancelJob } from "@/api/jobs";
import { type At, useAtQuery } from "@/api/queries";
import { notifyError } from "@/ui/notify";
import { Empty, Failure } from "@/ui/states";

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
  const stopped = (
    <Empty icon={CirclePause} title="Stopped before there was an answer">
      <Button variant="default" onClick={() => query.refetch()}>
        Try again
      </Button>
    </Empty>
  );
  const failed = <Failure error={query.error} retry={query.refetch} />;
  const wasStopped = refusal(query.error, 409)?.code === "cancelled";
  const failure = query.error && !waiting && (wasStopped ? stopped : failed);
  return { data: query.data, waiting, failure };
}
