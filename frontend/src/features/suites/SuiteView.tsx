import { Button, Checkbox } from "@mantine/core";
import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { Pencil, Play, Trash2 } from "lucide-react";
import { useState } from "react";
import { allPages, api, unwrap } from "@/api/client";
import { isActive } from "@/api/jobs";
import { useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useUrlState } from "@/app/workspace";
import { FormDialog } from "@/ui/FormDialog";
import { counted, when } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { JobProgress } from "@/ui/JobProgress";
import { notifyError } from "@/ui/notify";
import { Loaded } from "@/ui/states";
import { Items, Results } from "./Results";
import { SuiteDialog } from "./SuiteDialog";

const POLL_MS = 500;

/** A suite with its latest run, or its sentences if it has none. */
export function SuiteView({ suite }: { suite: Schemas["Suite"] }) {
  const { grammar, ref } = useAt();
  const client = useQueryClient();
  const [editing, setEditing] = useState<string | null>(null);
  const [deleting, setDeleting] = useState(false);
  const path = { grammar, id: suite.id };
  const runs = useQuery({
    queryKey: ["runs", grammar, suite.id],
    queryFn: () =>
      unwrap(
        api.GET("/api/v1/grammars/{grammar}/runs/", {
          params: { path: { grammar }, query: { suite: suite.id, limit: 1 } },
        }),
      ),
    refetchInterval: ({ state }) => (isActive(state.data?.results[0]?.job) ? POLL_MS : false),
    staleTime: 0,
  });
  const run = runs.data?.results[0];
  const start = useMutation({
    mutationFn: () =>
      unwrap(
        api.POST("/api/v1/grammars/{grammar}/runs/", {
          params: { path: { grammar } },
          body: { suite: suite.id, ref },
        }),
      ),
    onSuccess: () => runs.refetch(),
    onError: notifyError,
  });

  async function edit() {
    const items = await allPages((query) =>
      api.GET("/api/v1/grammars/{grammar}/suites/{id}/items/", { params: { path, query } }),
    );
    setEditing(items.map(({ starred, text }) => `${starred ? "*" : ""}${text}\n`).join(""));
  }

  async function remove() {
    await unwrap(api.DELETE("/api/v1/grammars/{grammar}/suites/{id}/", { params: { path } }));
    await client.invalidateQueries({ queryKey: ["suites", grammar] });
  }

  return (
    <>
      <div className="pane-bar view-bar">
        <h2 className="row-title ellipsis">{suite.name}</h2>
        <span className="muted spacer nowrap">{counted(suite.items, "sentence")}</span>
        <IconButton
          icon={Pencil}
          label="Edit the suite"
          onClick={() => edit().catch(notifyError)}
        />
        <IconButton icon={Trash2} label="Delete the suite" onClick={() => setDeleting(true)} />
        <Button
          leftSection={<Play size={13} />}
          disabled={isActive(run?.job) || suite.items === 0}
          loading={start.isPending}
          onClick={() => start.mutate()}
        >
          Run
        </Button>
      </div>
      {run && run.grammatical + run.starred !== suite.items && (
        <div className="notice">The suite has changed since this run.</div>
      )}
      <Loaded query={runs}>{() => (run ? <RunView run={run} /> : <Items suite={suite} />)}</Loaded>
      {editing !== null && (
        <SuiteDialog suite={{ ...suite, text: editing }} onClose={() => setEditing(null)} />
      )}
      {deleting && (
        <FormDialog
          title={`Delete ${suite.name}?`}
          action="Delete"
          danger
          onSubmit={remove}
          onClose={() => setDeleting(false)}
        >
          Its sentences cannot be brought back.
        </FormDialog>
      )}
    </>
  );
}

function RunView({ run }: { run: Schemas["Run"] }) {
  const [only, setOnly] = useUrlState("only");
  const share = (part: number, whole: number, text: string) =>
    whole > 0 && (
      <span>
        <strong>
          {part.toLocaleString("en")} of {whole.toLocaleString("en")}
        </strong>{" "}
        {text}
      </span>
    );
  return (
    <>
      {run.job.state !== "done" && (
        <div className="run-progress">
          <JobProgress job={run.job} />
        </div>
      )}
      <div className="pane-bar run-summary">
        {share(run.parsed, run.grammatical, "grammatical parsed")}
        {share(run.rejected, run.starred, "starred rejected")}
        <span className="muted spacer ellipsis">
          {run.draft === null ? "Revision" : "A draft on revision"} {run.revision},{" "}
          {when(run.job.created)}
        </span>
        <Checkbox
          label="Only the unexpected"
          checked={only !== ""}
          onChange={({ target }) => setOnly(target.checked ? "unexpected" : "")}
        />
      </div>
      <Results key={`${run.id} ${only}`} run={run} unexpected={only !== ""} />
    </>
  );
}
