import { Button, Group, Progress, Stack } from "@mantine/core";
import { cancelJob, isActive } from "@/api/jobs";
import type { Job } from "@/api/types";
import { notifyError } from "./notify";
import { InlineError } from "./states";

/** `share` runs from 0 to 1, and is null while the amount of work is unknown. */
export function ProgressBar(props: { label: string; share: number | null; onCancel: () => void }) {
  const { label, share, onCancel } = props;
  return (
    <Group wrap="nowrap" align="end">
      <Stack gap={4} flex={1}>
        <span role="status">{label}</span>
        <Progress aria-label="Progress" value={100 * (share ?? 1)} animated={share === null} />
      </Stack>
      <Button variant="default" onClick={onCancel}>
        Cancel
      </Button>
    </Group>
  );
}

/** A job's progress with a way to cancel it, or why it stopped. Nothing once it is done. */
export function JobProgress({ job }: { job: Job }) {
  if (job.state === "done") return null;
  if (job.state === "cancelled") {
    return (
      <div className="notice" role="status">
        Cancelled.
      </div>
    );
  }
  if (!isActive(job)) return <InlineError error={job.error?.message ?? "The job failed."} />;
  const stage = job.state === "queued" ? "Waiting for a worker" : job.stage || "Working";
  const [done, total] = [job.done, job.total].map((each) => each?.toLocaleString("en"));
  return (
    <ProgressBar
      label={job.total ? `${stage}: ${done} of ${total}` : `${stage}…`}
      share={job.total ? job.done / job.total : null}
      onCancel={() => cancelJob(job.id).catch(notifyError)}
    />
  );
}
