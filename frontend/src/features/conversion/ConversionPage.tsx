import { Button, Stack, Table } from "@mantine/core";
import { Download } from "lucide-react";
import type { ComponentType } from "react";
import { Link } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { jobFileUrl, useJob } from "@/api/jobs";
import { useAtQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { usePageTitle, usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { CLASSES, type TreeClass } from "@/features/trees/classes";
import { counted } from "@/ui/format";
import { JobProgress } from "@/ui/JobProgress";
import { Pager, usePage } from "@/ui/Pager";
import { InlineError, Loading } from "@/ui/states";

/** Converts the whole grammar, and again after each edit. */
export default function ConversionPage() {
  usePageTitle("Convert");
  const started = useAtQuery(["conversion"], (path) =>
    unwrap(api.POST(`${AT}/conversions/`, { params: { path } })),
  );
  const { data: job, error } = useJob(started.isFetching ? null : started.data?.id);
  const failure = started.error ?? error;
  const stopped = failure || (job && ["failed", "errored", "cancelled"].includes(job.state));
  return (
    <>
      <div className="pane-bar view-bar">
        <h1 className="view-title spacer">Conversion to HPSG</h1>
        {stopped && (
          <Button size="compact-sm" onClick={() => started.refetch()}>
            Convert again
          </Button>
        )}
        {job?.file && (
          <Button
            component="a"
            href={jobFileUrl(job.id)}
            download
            size="compact-sm"
            leftSection={<Download size={14} />}
          >
            Download the HPSG grammar
          </Button>
        )}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div className="pane-body" tabIndex={0}>
        <Stack className="page">
          <InlineError error={failure} />
          {job ? <JobProgress job={job} /> : !failure && <Loading />}
          {job?.report && <Report report={job.report} />}
        </Stack>
      </div>
    </>
  );
}

const FIGURES = { trees: "Trees", entries: "Entries", stored: "Stored" } as const;

function Report({ report }: { report: Schemas["ConversionReport"] }) {
  const { classes, rules, types, words, problems } = report;
  const total = (figure: keyof typeof FIGURES) =>
    Object.values(classes).reduce((sum, each) => sum + each[figure], 0);
  const cells = (
    Cell: ComponentType<{ ta: "right"; w: number; children: string }>,
    text: (figure: keyof typeof FIGURES) => string | number,
  ) =>
    (Object.keys(FIGURES) as (keyof typeof FIGURES)[]).map((figure) => (
      <Cell key={figure} ta="right" w={100}>
        {text(figure).toLocaleString("en")}
      </Cell>
    ));
  return (
    <>
      <Table withTableBorder borderColor="var(--rule)" aria-label="Entries by class of tree">
        <Table.Thead bg="var(--panel)">
          <Table.Tr>
            <Table.Th colSpan={2}>Class</Table.Th>
            {cells(Table.Th, (figure) => FIGURES[figure])}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {Object.entries(classes).map(([name, counts]) => (
            <Table.Tr key={name}>
              <Table.Th scope="row" w={30}>
                {name}
              </Table.Th>
              <Table.Td>{CLASSES[name as TreeClass]}</Table.Td>
              {cells(Table.Td, (figure) => counts[figure])}
            </Table.Tr>
          ))}
          <Table.Tr fw={600}>
            <Table.Th scope="row" colSpan={2}>
              All
            </Table.Th>
            {cells(Table.Td, total)}
          </Table.Tr>
        </Table.Tbody>
      </Table>
      <span className="muted">
        Entries are lexical entry templates. Stored counts a breaking point once, however many
        entries it combines into. The grammar has {counted(rules, "ID rule")},{" "}
        {counted(types, "type")} and {counted(words, "word")}.
      </span>
      {problems.length > 0 && <Problems problems={problems} />}
    </>
  );
}

function Problems({ problems }: { problems: Schemas["Problem"][] }) {
  const paths = usePaths();
  const page = usePage(20);
  const { offset, limit } = page.query;
  return (
    <section className="card" aria-label="Problems met in converting">
      <div className="pane-bar">
        <h2 className="pane-title spacer">
          {counted(problems.length, "problem")} met in converting
        </h2>
        <Pager page={page} count={problems.length} />
      </div>
      <ul className="rows">
        {problems
          .slice(offset, offset + limit)
          .map(({ severity, message, place: { kind, name, line, node } }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two problems can be alike
            <li key={index}>
              <span className="chip" data-change={severity === "error" ? "removed" : "changed"}>
                {severity}
              </span>
              <span className="print">
                {kind === "tree" ? (
                  <Link to={paths.treeNamed(name, { line, node })}>{printName(name)}</Link>
                ) : (
                  `${kind} ${name}`
                )}
              </span>
              <span className="spacer">{message}</span>
            </li>
          ))}
      </ul>
    </section>
  );
}
