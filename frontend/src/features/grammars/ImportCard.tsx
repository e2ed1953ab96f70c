import { Button, Stack } from "@mantine/core";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { FileArchive } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useNavigate } from "react-router";
import { isActive, useJob } from "@/api/jobs";
import { useUrlState } from "@/app/workspace";
import { JobProgress, ProgressBar } from "@/ui/JobProgress";
import { InlineError } from "@/ui/states";
import { upload } from "./upload";
import "./grammars.css";

/**
 * Takes an archive, follows its import, and opens the grammar; or, `into` a grammar, the draft that
 * holds the differences. The job's id is in the URL.
 */
export function ImportCard({ into }: { into?: number }) {
  const [jobId, setJobId] = useUrlState("import");
  const { data: job, error } = useJob(jobId ? Number(jobId) : null);
  const [sent, setSent] = useState(0);
  const [over, setOver] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const stopper = useRef<AbortController>(null);
  const navigate = useNavigate();
  const client = useQueryClient();
  const sending = useMutation({
    mutationFn(file: File) {
      setJobId("");
      setSent(0);
      stopper.current = new AbortController();
      return upload(
        into ? `/api/v1/grammars/${into}/imports/` : "/api/v1/imports/",
        file,
        stopper.current.signal,
        setSent,
      );
    },
  });
  const busy = sending.isPending || isActive(job);
  const done = job?.state === "done";
  const view = into ? job?.draft && `d${job.draft}/changes` : "work/trees";
  const imported = done && view ? `/g/${job.grammar}/${view}` : null;

  useEffect(() => {
    if (imported === null) return;
    void client.invalidateQueries({ queryKey: ["grammars"] });
    void navigate(imported, { replace: true });
  }, [imported, client, navigate]);

  function take(file: File | undefined) {
    if (!file || busy) return;
    sending.mutate(file, { onSuccess: (started) => started && setJobId(`${started.id}`) });
  }

  return (
    <section
      className="import"
      aria-label="Import a grammar"
      data-over={over || undefined}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer.files[0]);
      }}
    >
      <div className="import-offer">
        <FileArchive size={26} strokeWidth={1.3} className="muted" />
        <div className="spacer">
          <strong>{into ? "Import another version of this grammar" : "Import a grammar"}</strong>
          <div className="muted">
            Drop a zip or tar here: an XTAG distribution, or a grammar in RenTAL's own format.
          </div>
        </div>
        <Button variant="default" disabled={busy} onClick={() => input.current?.click()}>
          Choose a file…
        </Button>
        <input
          ref={input}
          type="file"
          hidden
          onChange={({ target }) => {
            take(target.files?.[0]);
            target.value = "";
          }}
        />
      </div>
      <Stack gap="xs" className="import-progress">
        {sending.isPending && (
          <ProgressBar
            label={`Uploading ${sending.variables.name}`}
            share={sent}
            onCancel={() => stopper.current?.abort()}
          />
        )}
        {job && <JobProgress job={job} />}
        {done && !view && (
          <div className="notice" role="status">
            It does not differ from the newest revision.
          </div>
        )}
        <InlineError error={sending.error ?? error} />
      </Stack>
    </section>
  );
}
