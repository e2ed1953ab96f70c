import { Stack, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { Lock } from "lucide-react";
import { api, refusal, unwrap } from "@/api/client";
import type { Schemas } from "@/api/types";
import { TopBar } from "@/app/TopBar";
import { Empty, InlineError, Loaded } from "@/ui/states";
import { Jobs, Queues, Workers } from "./StatusTables";
import "./status.css";

const POLL_MS = 3000;

export function StatusPage() {
  useDocumentTitle("Workers and queues · RenTAL");
  const query = useQuery({
    queryKey: ["status"],
    queryFn: () => unwrap(api.GET("/api/v1/status/")),
    staleTime: 0,
    refetchInterval: ({ state }) => !refusal(state.error, 403) && POLL_MS,
  });
  return (
    <div className="app">
      <TopBar />
      <main className="pane-body">
        {refusal(query.error, 403) ? (
          <Empty icon={Lock} title="Workers and queues are shown to the owners of grammars" />
        ) : (
          <Loaded query={query}>
            {(status) => (
              <Stack className="page" pt={48}>
                <Title order={1}>Workers and queues</Title>
                {query.error ? <InlineError error={query.error} /> : <Verdict status={status} />}
                <Queues queues={status.queues} />
                <Jobs status={status} />
                <Workers workers={status.workers} />
              </Stack>
            )}
          </Loaded>
        )}
      </main>
    </div>
  );
}

function Verdict({ status }: { status: Schemas["SiteStatus"] }) {
  const hasBeat = status.workers.some(({ alive, queues }) => alive && queues.length === 0);
  const faults = [
    ...(status.broker ? [] : ["The broker does not answer. Saving works, but no job starts."]),
    ...status.queues
      .filter(({ processes }) => processes === 0)
      .map(({ name }) => `No worker serves the queue “${name}”, so its jobs wait.`),
    ...(hasBeat ? [] : ["Beat is silent: scheduled runs do not start, and lost jobs stay lost."]),
  ];
  return (
    <div className="notice" data-tone={faults.length ? "error" : undefined} role="status">
      {faults.map((fault) => (
        <div key={fault}>{fault}</div>
      ))}
      {faults.length === 0 && "Every queue has a worker, and beat is running."}
    </div>
  );
}
