import { Button, CloseButton } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { Copy, type LucideIcon, Plus, SearchX, Trash2 } from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { useSearchParams } from "react-router";
import { refusal } from "@/api/client";
import { atKey, useAt, useAtQuery, useEdit } from "@/api/queries";
import { useOverview, useUrlState } from "@/app/workspace";
import { useNames } from "@/features/search/names";
import { counted } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { Split } from "@/ui/Split";
import { Empty, Failure, Loaded } from "@/ui/states";
import { useUndoNotice } from "@/ui/undoable";
import { type FieldsProps, RowForm } from "./RowForm";
import { type Column, RowTable, useFirstPage } from "./RowTable";
import { type Content, contentOf, type Route, type RowOf, routesOf } from "./routes";
import { SearchField } from "./SearchField";
import { useIsUnsaved } from "./unsaved";
import { ViewBar } from "./ViewBar";

/** All that tells one table of rows from another. */
export interface Table<R extends Route> {
  route: R;
  title: string;
  tabs?: Record<string, string>;
  icon: LucideIcon;
  /** One row, and many. */
  nouns: [string, string];
  /** What the rows are for. */
  about: ReactNode;
  /** The titles of exact filters, by their names in the API and the URL. */
  filters: Record<string, string>;
  /** The first column, which names the row. */
  name: { title: string; width: string; of: (value: Content<RowOf<R>>) => string; face: string };
  columns: Column<RowOf<R>>[];
  /** A new row, for the word that was searched for. */
  blank: (word: string) => Content<RowOf<R>>;
  Fields: ComponentType<FieldsProps<Content<RowOf<R>>>>;
  /** Below the fields of a saved row. */
  Related: ComponentType<{ row: RowOf<R> }>;
}

/** The row in the editor: `row=12`, `row=new`, or with `like=12` a copy. */
function useOpenRow() {
  const [query, setQuery] = useSearchParams();
  const isNew = query.get("row") === "new";
  function open(row?: number | "new", like?: number) {
    const next = new URLSearchParams(window.location.search);
    for (const key of ["row", "like", "line"]) next.delete(key);
    if (row) next.set("row", `${row}`);
    if (like) next.set("like", `${like}`);
    setQuery(next, { replace: true });
  }
  return { isNew, id: Number(query.get(isNew ? "like" : "row")) || null, open };
}

export function TablePage<R extends Route>({ table }: { table: Table<R> }) {
  const { route, nouns, name } = table;
  const { writable } = useOverview();
  const [query] = useSearchParams();
  const [q] = useUrlState("q");
  const { id, isNew, open } = useOpenRow();
  const selected = isNew ? null : id;
  const isUnsaved = useIsUnsaved();
  const given = [...query].filter(
    ([key, text]) => text && (key === "q" || Object.hasOwn(table.filters, key)),
  );
  const listing = routesOf(route).listing(Object.fromEntries(given));
  const count = useFirstPage(listing).data?.count;
  const first: Column<RowOf<R>> = {
    ...name,
    cell: (row) => (
      <>
        <span className={name.face}>{name.of(row)}</span>{" "}
        {row.id !== selected && isUnsaved(`${route}.${row.id}`) && (
          <span className="chip">unsaved</span>
        )}{" "}
        {row.change && (
          <span className="chip" data-change={row.change}>
            {row.change}
          </span>
        )}
      </>
    ),
  };
  return (
    <Split name="the table" share={66}>
      <div className="pane">
        <ViewBar title={table.title} tabs={table.tabs}>
          <span className="spacer" />
          <span className="muted nowrap" role="status">
            {count !== undefined && counted(count, ...nouns)}
          </span>
          {writable && (
            <Button
              variant="default"
              flex="none"
              leftSection={<Plus size={14} />}
              onClick={() => open("new")}
            >
              New {nouns[0]}
            </Button>
          )}
        </ViewBar>
        <div className="pane-bar filter-bar">
          <Filter name="q" label={`Search ${nouns[1]}`} />
          {Object.entries(table.filters).map(([key, label]) => (
            <Filter key={key} name={key} label={label} />
          ))}
        </div>
        <RowTable
          label={table.title}
          listing={listing}
          columns={[first, ...table.columns]}
          selected={selected}
          onSelect={(row) => open(row.id)}
          empty={
            given.length ? (
              <Empty icon={SearchX} title={`No ${nouns[0]} matches`} />
            ) : (
              <Empty icon={table.icon} title={`No ${nouns[1]} yet`} />
            )
          }
        />
      </div>
      {id || isNew ? (
        <Editor key={`${isNew} ${id}`} table={table} word={q.trim()} />
      ) : (
        <Empty
          icon={table.icon}
          title={`Choose ${/^[aeiou]/.test(nouns[0]) ? "an" : "a"} ${nouns[0]}`}
        >
          <p>{table.about}</p>
        </Empty>
      )}
    </Split>
  );
}

function Filter({ name, label }: { name: string; label: string }) {
  const [value, setValue] = useUrlState(name);
  const offered: Record<string, string[]> = useNames();
  const look = name === "q" ? { flex: 2 } : { flex: 1, leftSection: null, offered: offered[name] };
  return <SearchField label={label} value={value} onChange={setValue} {...look} />;
}

function Editor<R extends Route>({ table, word }: { table: Table<R>; word: string }) {
  const { route, nouns, Fields, Related } = table;
  const { id, isNew, open } = useOpenRow();
  const { writable } = useOverview();
  const at = useAt();
  const client = useQueryClient();
  const tell = useUndoNotice();
  const routes = routesOf(route);
  const name = `${route}.${isNew ? `new.${id ?? word}` : id}`;
  const isUnsaved = useIsUnsaved();
  const query = useAtQuery(["row", route, id], (at) => routes.get(at, id ?? 0), {
    enabled: id !== null,
  });
  const remove = useEdit(async (at, row: RowOf<R>) => {
    tell(await routes.remove(at, row.id, row.etag));
    open();
  });

  const form = (value: Content<RowOf<R>>, row?: RowOf<R>) => (
    <RowForm
      name={name}
      key={name}
      label={`The ${nouns[0]}`}
      saved={{ etag: row?.etag ?? "", value }}
      valueOf={contentOf<RowOf<R>>}
      write={(at, { etag, value }) =>
        row ? routes.update(at, row.id, etag, value) : routes.create(at, value)
      }
      onSaved={(saved) => {
        client.setQueryData(atKey(at, "row", route, saved.id), saved);
        if (!row) open(saved.id);
      }}
      heading={
        <>
          <CloseButton aria-label="Close the editor" onClick={() => open()} />
          <h2 className="row-title ellipsis spacer">
            {row ? table.name.of(value) : `New ${nouns[0]}`}
          </h2>
          {row && writable && (
            <>
              <IconButton icon={Copy} label="Duplicate" onClick={() => open("new", row.id)} />
              <IconButton icon={Trash2} label="Delete" onClick={() => remove.mutate(row)} />
            </>
          )}
        </>
      }
    >
      {(fields) => (
        <>
          <Fields {...fields} />
          {row && <Related row={row} />}
        </>
      )}
    </RowForm>
  );
  if (id === null) return form(table.blank(word));
  if (refusal(query.error, 404)) {
    // Edits of a row that was deleted meanwhile can be added as a new one.
    return isUnsaved(name) ? form(table.blank("")) : <Failure error={query.error} />;
  }
  return <Loaded query={query}>{(row) => form(contentOf(row), isNew ? undefined : row)}</Loaded>;
}
