import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { jobFileUrl, useJob } from "@/api/jobs";
import type { Job } from "@/api/types";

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
    if (job.notes.length === 0) reset();
  }, [job, onSaved, reset]);

  return { start: mutate, reset, isOpen: !started.isIdle, job, error: started.error ?? error };
}

export type Download = Omit<ReturnType<typeof useDownload>, "start">;
