import { useQueries, useQueryClient } from "@tanstack/react-query";
import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type ReactNode, useId, useRef } from "react";
import { type At, atKey, useAt, useAtQuery } from "@/api/queries";
import { notifyError } from "@/ui/notify";
import { Loaded } from "@/ui/states";
import "./rows.css";

const PAGE = 100;
const ROW_HEIGHT = 28;
const KEY_STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 20,
  PageUp: -20,
  End: Number.POSITIVE_INFINITY,
  Home: Number.NEGATIVE_INFINITY,
};

export interface Column<Row> {
  title: string;
  /** A CSS width. Columns without one share what is left. */
  width?: string;
  cell: (row: Row) => ReactNode;
}

/** A list on the server. `key` holds all that `read` depends on. */
export interface Listing<Row> {
  key: unknown[];
  read: (
    at: At,
    page: { offset: number; limit: number },
    signal: AbortSignal,
  ) => Promise<{ count: number; results: Row[] }>;
}

export function useFirstPage<Row>({ key, read }: Listing<Row>) {
  return useAtQuery(key, (at, signal) => read(at, { offset: 0, limit: PAGE }, signal), {
    keep: true,
  });
}

interface RowTableProps<Row> {
  label: string;
  listing: Listing<Row>;
  columns: Column<Row>[];
  selected: number | null;
  onSelect: (row: Row) => void;
  empty: ReactNode;
}

/** A table of any length: it fetches and draws only the rows in view. */
export function RowTable<Row extends { id: number }>(props: RowTableProps<Row>) {
  const first = useFirstPage(props.listing);
  return (
    <div className="pane" aria-busy={first.isPlaceholderData}>
      <Loaded query={first}>
        {({ count, results }) =>
          count === 0 ? (
            props.empty
          ) : (
            <Rows
              key={JSON.stringify(props.listing.key)}
              {...props}
              count={count}
              first={results}
            />
          )
        }
      </Loaded>
    </div>
  );
}

function Rows<Row extends { id: number }>(
  props: RowTableProps<Row> & { count: number; first: Row[] },
) {
  const { listing, columns, selected, onSelect, count } = props;
  const at = useAt();
  const client = useQueryClient();
  const prefix = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const cursor = useRef(-1);
  const virtual = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
    // The heading covers one row.
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  const items = virtual.getVirtualItems();
  const pageOf = (index: number) => Math.floor(index / PAGE);
  const pageQuery = (page: number) => ({
    queryKey: atKey(at, ...listing.key, page),
    queryFn: ({ signal }: { signal: AbortSignal }) =>
      listing.read(at, { offset: page * PAGE, limit: PAGE }, signal),
  });
  const later = [...new Set(items.map(({ index }) => pageOf(index)))].filter((page) => page > 0);
  const fetched = useQueries({ queries: later.map(pageQuery) });
  const failed = fetched.find((each) => each.error);
  const rowAt = (index: number) =>
    index < PAGE
      ? props.first[index]
      : fetched[later.indexOf(pageOf(index))]?.data?.results[index % PAGE];
  const active = items.find(
    ({ index }) => selected !== null && rowAt(index)?.id === selected,
  )?.index;
  if (active !== undefined) cursor.current = active;

  async function onKeyDown(event: KeyboardEvent) {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(count - 1, cursor.current + step));
    virtual.scrollToIndex(index);
    const row =
      rowAt(index) ?? (await client.fetchQuery(pageQuery(pageOf(index)))).results[index % PAGE];
    if (row) onSelect(row);
  }

  return (
    <div className="pane-body row-scroller" ref={scroller}>
      <table
        className="data-table row-table"
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: its rows are chosen by key
        role="grid"
        aria-label={props.label}
        aria-rowcount={count + 1}
        aria-activedescendant={active === undefined ? undefined : prefix + active}
        aria-busy={fetched.some((each) => each.isPending)}
        tabIndex={0}
        onKeyDown={(event) => onKeyDown(event).catch(notifyError)}
      >
        <thead>
          <tr aria-rowindex={1}>
            {columns.map(({ title, width }) => (
              <th key={title} style={{ width }}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <Gap height={(items[0]?.index ?? 0) * ROW_HEIGHT} />
        <tbody>
          {items.map(({ index }) => {
            const row = rowAt(index);
            return (
              <tr
                key={index}
                id={prefix + index}
                aria-rowindex={index + 2}
                aria-selected={index === active}
                onClick={() => row && onSelect(row)}
              >
                {row ? (
                  columns.map(({ title, cell }) => <td key={title}>{cell(row)}</td>)
                ) : (
                  <td className="muted" colSpan={columns.length}>
                    {failed?.error?.message ?? "…"}
                  </td>
                )}
              </tr>
            );
          })}
        </tbody>
        <Gap height={(count - 1 - (items.at(-1)?.index ?? -1)) * ROW_HEIGHT} />
      </table>
    </div>
  );
}

/** Stands for the rows that are out of view. */
function Gap({ height }: { height: number }) {
  return <tbody style={{ display: "block", height }} />;
}
