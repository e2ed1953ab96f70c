import { Download, FileOutput } from "lucide-react";
import { useState } from "react";
import { AT, api, unwrap } from "@/api/client";
import { useAt } from "@/api/queries";
import { useUnsavedTrees } from "@/features/trees/unsaved";
import { counted } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { notify } from "@/ui/notify";
import { DownloadProgress } from "./DownloadProgress";
import { type Export, ExportDialog } from "./ExportDialog";
import { notesOf, useDownload } from "./useDownload";

/** Has a worker write the open grammar in our format or in another, and saves it. */
export function DownloadButton() {
  const path = useAt();
  const unsaved = useUnsavedTrees().size;
  const [choosing, setChoosing] = useState(false);
  const { start, ...download } = useDownload(
    ({ format, ...words }: Export) =>
      format === "converted"
        ? unwrap(api.POST(`${AT}/conversions/`, { params: { path } }))
        : unwrap(api.POST(`${AT}/exports/`, { params: { path }, body: { format, ...words } })),
    (job) => {
      if (unsaved > 0) {
        notify(`The download lacks your unsaved work on ${counted(unsaved, "tree")}.`);
      } else if (notesOf(job).length === 0) notify(`Saved ${job.file}.`);
    },
  );
  return (
    <>
      <IconButton
        icon={Download}
        label="Download the grammar"
        onClick={() => start({ format: "native" })}
      />
      <IconButton
        icon={FileOutput}
        label="Export to another format"
        onClick={() => setChoosing(true)}
      />
      {choosing && <ExportDialog onExport={start} onClose={() => setChoosing(false)} />}
      <DownloadProgress title="Download the grammar" download={download} />
    </>
  );
}
