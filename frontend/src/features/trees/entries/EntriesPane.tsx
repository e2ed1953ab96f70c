import { NativeSelect, TextInput } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useState } from "react";
import { Link } from "react-router";
import { refusal } from "@/api/client";
import { usePaths } from "@/app/workspace";
import type { Detail } from "@/drawing/folding";
import { StyleSwitch } from "@/features/hpsg/StyleSwitch";
import { Empty, Failure, Loading } from "@/ui/states";
import type { Preview } from "../editor/usePreview";
import { Combinations } from "./Combinations";
import { Entry, type EntryLinks } from "./Entry";
import "./entries.css";

const DETAILS: { value: Detail; label: string }[] = [
  { value: "auto", label: "Fold to fit" },
  { value: "values", label: "Values only" },
  { value: "all", label: "Unfold all" },
];

interface EntriesPaneProps extends EntryLinks {
  id: number;
  preview: Preview;
}

/** The lexical entry templates that the tree gives, with their diff against the draft's base. */
export function EntriesPane({ id, preview, ...links }: EntriesPaneProps) {
  const { query, view, viewed } = preview;
  const paths = usePaths();
  const [filter, setFilter] = useState("");
  const [detail, setDetail] = useLocalStorage<Detail>({
    key: "rental.entry-detail",
    defaultValue: "auto",
    getInitialValueInEffect: false,
  });
  const unreadable = refusal(query.error, 422) !== null;
  // If none is left, saying why helps more than a list of all that is gone.
  const entries = view?.entries.some((each) => each.change !== "removed") ? view.entries : [];
  const changed = entries.filter((each) => each.change).length;
  const shown = { detail, filter };
  return (
    <section className="pane" aria-label="HPSG entries" aria-busy={query.isFetching}>
      <div className="pane-bar">
        <h2 className="pane-title">HPSG entries</h2>
        {entries.length > 1 && <span className="muted">{entries.length}</span>}
        {unreadable && view && (
          <span className="chip" title="From before the syntax error">
            out of date
          </span>
        )}
        {changed > 0 && !unreadable && (
          <span
            className="chip"
            data-change="changed"
            title="Against the revision that the draft began from"
          >
            {changed} changed
          </span>
        )}
        <span className="spacer" />
        <StyleSwitch />
        <TextInput
          aria-label="Show only these features"
          placeholder="Features…"
          w={100}
          spellCheck={false}
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
        <NativeSelect
          aria-label="Folding"
          data={DETAILS}
          value={detail}
          onChange={(event) => setDetail(event.target.value as Detail)}
        />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div className="pane-body" tabIndex={0}>
        {query.error && !unreadable ? (
          <Failure error={query.error} retry={query.refetch} />
        ) : !view && !unreadable ? (
          <Loading label="Converting" />
        ) : (
          <>
            {entries.length === 0 && (
              <Empty title="No entries">
                {view?.left_out ? (
                  <p>
                    This tree fails condition {view.left_out.condition} under{" "}
                    <Link to={paths.page("hpsg/mapping")}>the mapping</Link>: {view.left_out.reason}
                    .
                  </p>
                ) : (
                  <p>A tree with an error yields none.</p>
                )}
              </Empty>
            )}
            {entries.map((entry, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a name changes with each edit, and folds should stay
              <Entry key={index} entry={entry} {...shown} {...links}>
                {entry.combinations > 0 && entry.change !== "removed" && (
                  <Combinations id={id} tree={viewed} entry={entry} {...shown} />
                )}
              </Entry>
            ))}
          </>
        )}
      </div>
    </section>
  );
}
