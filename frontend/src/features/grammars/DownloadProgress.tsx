import { Anchor, Modal, Stack } from "@mantine/core";
import { jobFileUrl } from "@/api/jobs";
import { JobProgress } from "@/ui/JobProgress";
import { Notes } from "@/ui/Notes";
import { InlineError, Loading } from "@/ui/states";
import { type Download, notesOf } from "./useDownload";

/** A download under way, and then what its format could not hold. */
export function DownloadProgress({ title, download }: { title: string; download: Download }) {
  const { job, error } = download;
  return (
    <Modal opened={download.isOpen} size="lg" title={title} onClose={download.reset}>
      <Stack gap="sm">
        <InlineError error={error} />
        {job ? <JobProgress job={job} /> : !error && <Loading />}
        {job?.file && (
          <span role="status">
            Saved as{" "}
            <Anchor href={jobFileUrl(job.id)} download={job.file} underline="always">
              {job.file}
            </Anchor>
            .
          </span>
        )}
        <Notes title="What the format could not hold" notes={job ? notesOf(job) : []} />
      </Stack>
    </Modal>
  );
}
