import { Table } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Schemas } from "@/api/types";
import { counted, when } from "@/ui/format";
import { Section } from "@/ui/Section";

type Status = Schemas["SiteStatus"];

const PURPOSES: Record<string, string> = {
  quick: "previews and diffs",
  parse: "parsing and explaining a sentence",
  check: "problems, types and email",
  long: "imports, exports and suite runs",
};
const NUMBERS = ["Processes", "Running", "Waiting", "Longest wait"];

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.round(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

function Grid(props: { columns: string[]; rows: { key: string | number; cells: ReactNode[] }[] }) {
  const align = (column: string) => (NUMBERS.includes(column) ? "right" : undefined);
  return (
    <Table className="status-table" horizontalSpacing={12}>
      <Table.Thead>
        <Table.Tr>
          {props.columns.map((column) => (
            <Table.Th key={column} ta={align(column)}>
              {column}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {props.rows.map(({ key, cells }) => (
          <Table.Tr key={key}>
            {props.columns.map((column, index) => (
              <Table.Td key={column} ta={align(column)}>
                {cells[index]}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

const health = (isWell: boolean, text: string) => (
  <span className="chip" data-change={isWell ? "added" : "removed"}>
    {text}
  </span>
);

export function Queues({ queues }: { queues: Status["queues"] }) {
  return (
    <Section title="Queues">
      <Grid
        columns={["Queue", "For", ...NUMBERS]}
        rows={queues.map(({ name, processes, running, waiting, waited }) => ({
          key: name,
          cells: [
            name,
            PURPOSES[name],
            processes || health(false, "none"),
            running,
            waiting,
            waiting ? duration(waited) : "–",
          ],
        }))}
      />
    </Section>
  );
}

function progress({ state, stage, done, total }: Status["jobs"][number]): string {
  const share = total ? `: ${done.toLocaleString("en")} of ${total.toLocaleString("en")}` : "";
  return state === "queued" && !done ? "Waiting" : `${stage || "Working"}${share}`;
}

export function Jobs({ status: { jobs, queues } }: { status: Status }) {
  const others = queues.reduce((sum, each) => sum + each.running + each.waiting, 0) - jobs.length;
  return (
    <Section
      title="Jobs in your grammars"
      tools={
        others > 0 && <span className="muted">{counted(others, "other job")} on the site</span>
      }
    >
      {jobs.length === 0 ? (
        <ul className="rows">
          <li className="muted">Nothing is running or waiting.</li>
        </ul>
      ) : (
        <Grid
          columns={["Job", "Grammar", "Started by", "Queue", "Progress", "Since"]}
          rows={jobs.map((job) => ({
            key: job.id,
            cells: [
              `${job.kind} ${job.id}`,
              job.grammar && (
                <Link key="grammar" to={`/g/${job.grammar}`}>
                  {job.grammar_name}
                </Link>
              ),
              job.user,
              job.queue,
              progress(job),
              when(job.created),
            ],
          }))}
        />
      )}
    </Section>
  );
}

export function Workers({ workers }: { workers: Status["workers"] }) {
  return (
    <Section title="Workers and beat">
      <Grid
        columns={["Name", "Queues", "Processes", "State", "Started"]}
        rows={workers.map(({ name, queues, processes, alive, silent, started }) => ({
          key: `${name} ${queues}`,
          cells: [
            name,
            queues.join(", ") || "–",
            processes,
            health(alive, alive ? "alive" : `silent for ${duration(silent)}`),
            when(started),
          ],
        }))}
      />
    </Section>
  );
}
