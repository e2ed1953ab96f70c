import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { jobFileUrl, useJob } from "@/api/jobs";
import type { Job } from "@/api/types";
import { counted } from "@/ui/format";

/** What the file lacks. A conversion has a report in place of notes. */
export function notesOf({ notes, report }: Job) {
  const errors = report?.problems.length;
  return errors
    ? [`what has an error yields no entry; Convert lists ${counted(errors, "error")}`]
    : notes;
}

/** Starts a job that makes a file, and saves the file once. It ends there, unless it has notes. */
export function useDownload<Input = void>(
  start: (input: Input) => Promise<Job>,
  onSaved?: (job: Job) => void,
) {
  const { mutate, reset, ...started } = useMutation({ mutationFn: start });
  const { data: job, error } = useJob(started.data?.id);
  const saved = useRef(0);

  useEffect(() => {
    if (!job?.file || saved.current === job.id) return;
    saved.current = job.id;
    Object.assign(document.createElement("a"), {
      href: jobFileUrl(job.id),
      download: job.file,
    }).click();
    onSaved?.(job);
    if (notesOf(job).length === 0) reset();
  }, [job, onSaved, reset]);

  return { start: mutate, reset, isOpen: !started.isIdle, job, error: started.error ?? error };
}

export type Download = Omit<ReturnType<typeof useDownload>, "start">;
