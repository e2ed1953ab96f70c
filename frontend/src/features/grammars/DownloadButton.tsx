import { Modal } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useEffect } from "react";
import { AT, api, unwrap } from "@/api/client";
import { jobFileUrl, useJob } from "@/api/jobs";
import { useAt } from "@/api/queries";
import { useUnsavedTrees } from "@/features/trees/unsaved";
import { counted } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { JobProgress } from "@/ui/JobProgress";
import { notify } from "@/ui/notify";
import { InlineError, Loading } from "@/ui/states";

/** Has a worker write the open grammar as a zip of text files, and saves it. */
export function DownloadButton() {
  const path = useAt();
  const unsaved = useUnsavedTrees().size;
  const { mutate, reset, ...start } = useMutation({
    mutationFn: () => unwrap(api.POST(`${AT}/exports/`, { params: { path } })),
  });
  const { data: job, error } = useJob(start.data?.id);
  const failure = start.error ?? error;

  useEffect(() => {
    if (!job?.file) return;
    Object.assign(document.createElement("a"), {
      href: jobFileUrl(job.id),
      download: job.file,
    }).click();
    if (unsaved > 0) notify(`The download lacks your unsaved work on ${counted(unsaved, "tree")}.`);
    reset();
  }, [job, unsaved, reset]);

  return (
    <>
      <IconButton icon={Download} label="Download the grammar" onClick={() => mutate()} />
      <Modal opened={!start.isIdle} title="Download the grammar" onClose={reset}>
        <InlineError error={failure} />
        {job ? <JobProgress job={job} /> : !failure && <Loading />}
      </Modal>
    </>
  );
}
