import { Button, Group, Stack } from "@mantine/core";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { FileArchive } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useNavigate } from "react-router";
import { isActive, useJob } from "@/api/jobs";
import type { Job } from "@/api/types";
import { homeOf, pathsOf, useUrlState } from "@/app/workspace";
import { counted } from "@/ui/format";
import { JobProgress, ProgressBar } from "@/ui/JobProgress";
import { Notes } from "@/ui/Notes";
import { notifyError } from "@/ui/notify";
import { InlineError } from "@/ui/states";
import { ImportChoices, NO_CHOICES } from "./ImportChoices";
import { chosen, dropped, type Picked } from "./picking";
import { upload } from "./upload";
import "./grammars.css";

/**
 * Takes a grammar's files, follows their import, and opens the grammar; or, `into` a grammar, the
 * draft that holds the differences. Notes are shown first. The job's id is in the URL.
 */
export function ImportCard({ into }: { into?: number }) {
  const [jobId, setJobId] = useUrlState("import");
  const { data: job, error } = useJob(jobId ? Number(jobId) : null);
  const [choices, setChoices] = useState(NO_CHOICES);
  const [sent, setSent] = useState(0);
  const [over, setOver] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const stopper = useRef<AbortController>(null);
  const navigate = useNavigate();
  const client = useQueryClient();
  const sending = useMutation({
    mutationFn(last: { files: Picked[]; choices: typeof choices }) {
      setJobId("");
      setSent(0);
      stopper.current = new AbortController();
      const url = into ? `/api/v1/grammars/${into}/imports/` : "/api/v1/imports/";
      return upload(url, last.files, last.choices, stopper.current.signal, setSent);
    },
  });
  const last = sending.variables;
  const busy = sending.isPending || isActive(job);
  const done = job?.state === "done";
  const imported = done ? pathTo(job, into) : null;
  const hasNotes = Boolean(job?.notes.length);

  useEffect(() => {
    if (imported === null) return;
    void client.invalidateQueries({ queryKey: ["grammars"] });
    if (!hasNotes) void navigate(imported, { replace: true });
  }, [imported, hasNotes, client, navigate]);

  function choose(folder: boolean) {
    if (input.current) Object.assign(input.current, { webkitdirectory: folder }).click();
  }

  function take(files: Picked[]) {
    if (files.length === 0 || busy) return;
    sending.mutate(
      { files, choices },
      { onSuccess: (started) => started && setJobId(`${started.id}`) },
    );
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
        dropped(event.dataTransfer).then(take, notifyError);
      }}
    >
      <div className="import-offer">
        <FileArchive size={26} strokeWidth={1.3} className="muted" />
        <div className="spacer">
          <strong>{into ? "Import another version of this grammar" : "Import a grammar"}</strong>
          <div className="muted">
            Drop one file or several, a folder, or a zip or tar here: XMG XML, the XTAG layout,
            RenTAL's own format, or an HPSG in TDL, which is compiled to trees.
          </div>
        </div>
        <Button variant="default" flex="none" disabled={busy} onClick={() => choose(false)}>
          Choose a file…
        </Button>
        <Button variant="default" flex="none" disabled={busy} onClick={() => choose(true)}>
          A folder…
        </Button>
        <input
          ref={input}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            take(chosen(target.files));
            target.value = "";
          }}
        />
      </div>
      <ImportChoices value={choices} onChange={setChoices} />
      <Stack gap="xs" className="import-progress">
        {sending.isPending && last && (
          <ProgressBar
            label={`Uploading ${nameOf(last.files)}`}
            share={sent}
            onCancel={() => stopper.current?.abort()}
          />
        )}
        {job && <JobProgress job={job} />}
        {done && !imported && (
          <div className="notice" role="status">
            It does not differ from the newest revision.
          </div>
        )}
        <Notes title="How it was read" notes={job?.notes ?? []} />
        <InlineError error={sending.error ?? error} />
        {!busy && (imported || last) && (
          <Group gap="xs">
            {imported && (
              <Button onClick={() => navigate(imported)}>
                Open the {into ? "draft" : "grammar"}
              </Button>
            )}
            {last && last.choices !== choices && (
              <Button variant="default" onClick={() => take(last.files)}>
                Import again with these choices
              </Button>
            )}
            {imported && <span className="muted">The notes stay under Settings.</span>}
          </Group>
        )}
      </Stack>
    </section>
  );
}

/** Null if an import `into` a grammar found no difference. */
function pathTo({ grammar, draft }: Job, into?: number) {
  if (into) return draft ? pathsOf({ grammar: into, ref: `d${draft}` }).page("changes") : null;
  return grammar ? homeOf(grammar) : null;
}

const nameOf = (files: Picked[]) =>
  files.length === 1 ? files[0]?.file.name : counted(files.length, "file");
