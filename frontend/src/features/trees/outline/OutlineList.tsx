import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronDown, ChevronRight } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, type RefObject, useEffect, useState } from "react";
import { Link } from "react-router";
import { usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { CHANGE_SIGNS } from "@/drawing/TreeParts";
import { CLASSES } from "../classes";
import { useUnsavedTrees } from "../unsaved";
import type { OutlineRow } from "./rows";

const ROW_HEIGHT = 25;
const PAGE = 15;

interface OutlineListProps {
  ref: RefObject<HTMLDivElement | null>;
  rows: OutlineRow[];
  /** The id of the tree or family that is open. */
  current: number;
  onOpen: (row: OutlineRow, focus: boolean) => void;
  onToggle: (family: number, open: boolean) => void;
}

const idOf = (row: OutlineRow) => (row.tree ?? row.family).id;

/** One stop for Tab. Arrows move in it, Space shows a row, and Enter goes on to its drawing. */
export function OutlineList({ ref, rows, current, onOpen, onToggle }: OutlineListProps) {
  const paths = usePaths();
  const unsaved = useUnsavedTrees();
  const [cursor, setCursor] = useState(current);
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const found = rows.findIndex((row) => idOf(row) === cursor);
  const index = Math.max(0, found);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  const items = virtual.getVirtualItems();
  useEffect(() => setScroller(ref.current), [ref]);
  useEffect(() => setCursor(current), [current]);
  useEffect(() => {
    if (found < 0 || !scroller) return;
    // A row that was opened from elsewhere comes to the middle; the arrow keys scroll by one.
    const offset = found * ROW_HEIGHT - scroller.scrollTop;
    const far = offset < -2 * ROW_HEIGHT || offset > scroller.clientHeight + ROW_HEIGHT;
    virtual.scrollToIndex(found, { align: far ? "center" : "auto" });
  }, [found, scroller, virtual]);

  function onKeyDown(event: KeyboardEvent) {
    const row = rows[index];
    if (!row || event.altKey || event.ctrlKey || event.metaKey) return;
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -PAGE,
      PageDown: PAGE,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key as keyof typeof steps];
    const moveBy = (by: number) =>
      setCursor(idOf(rows[Math.max(0, Math.min(rows.length - 1, index + by))] ?? row));
    if (step) moveBy(step);
    else if (event.key === "Enter" || event.key === " ") onOpen(row, event.key === "Enter");
    else if (event.key === "ArrowLeft" && row.tree) setCursor(row.family.id);
    else if (event.key === "ArrowLeft") onToggle(row.family.id, false);
    else if (event.key === "ArrowRight" && !row.tree && row.open) moveBy(1);
    else if (event.key === "ArrowRight") onToggle(row.family.id, true);
    else return;
    event.preventDefault();
  }

  function onClick(row: OutlineRow, event: MouseEvent) {
    setCursor(idOf(row));
    ref.current?.focus();
    if (row.tree) return;
    const onChevron = (event.target as Element).closest(".outline-chevron");
    if (onChevron) event.preventDefault();
    onToggle(row.family.id, onChevron || row.family.id === current ? !row.open : true);
  }

  return (
    <div
      ref={ref}
      className="pane-body outline-list"
      role="tree"
      aria-label="Families"
      aria-activedescendant={
        items.some((item) => item.index === index) ? `outline-${index}` : undefined
      }
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: virtual.getTotalSize() }}>
        {items.map((item) => {
          const row = rows[item.index] as OutlineRow;
          const { id, name, change } = row.tree ?? row.family;
          return (
            <Link
              key={id}
              id={`outline-${item.index}`}
              to={row.tree ? paths.tree(id) : paths.family(id)}
              role="treeitem"
              aria-level={row.tree ? 2 : 1}
              aria-expanded={row.tree ? undefined : row.open}
              aria-selected={id === current}
              data-cursor={item.index === index || undefined}
              tabIndex={-1}
              style={{ top: item.start, height: ROW_HEIGHT }}
              onClick={(event) => onClick(row, event)}
            >
              {!row.tree && (
                <span className="outline-chevron">
                  {row.open ? <ChevronDown size={13} /> : <ChevronRight size={13} />}
                </span>
              )}
              <span className="print ellipsis spacer" title={printName(name)}>
                {printName(name)}
              </span>
              {unsaved.has(id) && <span className="outline-unsaved" title="Unsaved work" />}
              {change && (
                <span className="outline-change" data-change={change} title={`${change} in draft`}>
                  {CHANGE_SIGNS[change]}
                </span>
              )}
              <span className="outline-figure" title={row.tree && CLASSES[row.tree.tree_class]}>
                {row.tree ? row.tree.tree_class : row.count}
              </span>
            </Link>
          );
        })}
      </div>
    </div>
  );
}
