import { Button, Stack, Table } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { AT, api, live, unwrap } from "@/api/client";
import { type At, atKey, useAt, useAtQuery, useEdit } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useOverview } from "@/app/workspace";
import { CodeEditor, wrapLines } from "@/editor/CodeEditor";
import { RowForm } from "@/features/rows/RowForm";
import type { Version } from "@/features/rows/unsaved";
import { CLASSES, type TreeClass } from "@/features/trees/classes";
import { Split } from "@/ui/Split";
import { Loaded } from "@/ui/states";
import { LeftOutList } from "./LeftOutList";
import "./hpsg.css";

const SOURCES: Record<Schemas["MappingView"]["source"], string> = {
  own: "This grammar's own mapping",
  xtag: "The mapping shipped for XTAG",
  sample: "The mapping shipped for the sample grammar",
  proposed: "A mapping proposed from the trees",
};

function write(path: At, { etag, value: body }: Version<{ text: string }>) {
  return unwrap(
    api.PUT(`${AT}/mapping/`, { params: { path, header: { "If-Match": etag } }, body }),
  );
}

/** The mapping to standard HPSG, beside what it makes of the trees. */
export function Mapping() {
  return (
    <Split name="the mapping" share={50}>
      <Editor />
      <Report />
    </Split>
  );
}

function Editor() {
  const at = useAt();
  const client = useQueryClient();
  const { writable } = useOverview();
  const query = useAtQuery(["mapping"], async (path, signal) => {
    const { etag, text } = await unwrap(api.GET(`${AT}/mapping/`, { params: { path } }));
    // An own mapping needs no worker, so it can be mended even if that cannot read it.
    if (text) return { etag, text, source: "own" as const };
    const used = await live(() => api.GET(`${AT}/mapping-used/`, { params: { path }, signal }));
    return { etag, ...used };
  });
  const drop = useEdit((path, etag: string) => write(path, { etag, value: { text: "" } }));
  return (
    <Loaded query={query} label="Finding the mapping">
      {({ etag, text, source }) => (
        <RowForm
          name="mapping"
          label="Mapping"
          heading={
            <>
              <h2 className="pane-title spacer">{SOURCES[source]}</h2>
              {writable && source === "own" && (
                <Button
                  variant="default"
                  loading={drop.isPending}
                  onClick={() => drop.mutate(etag)}
                >
                  Use the default
                </Button>
              )}
            </>
          }
          saved={{ etag, value: { text } }}
          valueOf={(row: Schemas["MappingRow"]) => ({ text: row.text })}
          write={write}
          onSaved={(row) =>
            row.text && client.setQueryData(atKey(at, "mapping"), { ...row, source: "own" })
          }
        >
          {({ value, change, readOnly, fault }) => (
            <div className="mapping-text">
              <CodeEditor
                label="Mapping text"
                extensions={wrapLines}
                value={value.text}
                onChange={readOnly ? undefined : (typed) => change({ text: typed })}
                marks={fault ? [fault] : undefined}
              />
            </div>
          )}
        </RowForm>
      )}
    </Loaded>
  );
}

function Report() {
  const query = useAtQuery(["standard-report"], (path, signal) =>
    live(() => api.GET(`${AT}/standard-report/`, { params: { path }, signal })),
  );
  return (
    <section className="pane" aria-label="What the mapping gives" aria-busy={query.isFetching}>
      <div className="pane-bar view-bar">
        <h2 className="pane-title spacer">What the saved mapping gives</h2>
        {query.data && query.isFetching && <span className="chip">checking again</span>}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div className="pane-body" tabIndex={0}>
        <Loaded query={query} label="Checking the trees">
          {({ classes, left_out, notes }) => (
            <Stack p="sm">
              <Shares classes={classes} />
              <span className="muted">
                A tree is kept if its entries expand by the schemata to it (condition 1), and to no
                other tree (condition 2). A silent head is an entry without a word.
              </span>
              {notes.map((note) => (
                <div key={note} className="notice" data-tone="warning">
                  {note}
                </div>
              ))}
              <LeftOutList trees={left_out} />
            </Stack>
          )}
        </Loaded>
      </div>
    </section>
  );
}

const FIGURES = { trees: "Trees", met: "Kept", silent: "With a silent head" } as const;
const figures = Object.keys(FIGURES) as (keyof typeof FIGURES)[];

function Shares({ classes }: Pick<Schemas["StandardReport"], "classes">) {
  const rows = Object.entries(classes).map(([name, share]) => ({
    title: `${name}. ${CLASSES[name as TreeClass]}`,
    shares: [share],
  }));
  return (
    <Table withTableBorder borderColor="var(--rule)" aria-label="Trees kept, by class">
      <Table.Thead bg="var(--panel)">
        <Table.Tr>
          <Table.Th>Class</Table.Th>
          {figures.map((figure) => (
            <Table.Th key={figure} ta="right">
              {FIGURES[figure]}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {[...rows, { title: "All", shares: Object.values(classes) }].map(({ title, shares }) => (
          <Table.Tr key={title} fw={shares.length > 1 ? 600 : undefined}>
            <Table.Th scope="row" fw="inherit">
              {title}
            </Table.Th>
            {figures.map((figure) => (
              <Table.Td key={figure} ta="right">
                {shares.reduce((sum, each) => sum + each[figure], 0).toLocaleString("en")}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
