import { memo, type ReactNode, useRef } from "react";
import type { EntryView } from "@/api/types";
import { slots } from "@/app/registry";
import { AvmView, type AvmViewProps } from "@/drawing/AvmView";
import { printName } from "@/drawing/names";
import { TagScope } from "@/drawing/tags";

const ROLES: Record<EntryView["role"], string> = {
  head: "Head",
  "co-anchor": "Co-anchor",
  word: "Fixed word",
  empty: "Empty",
  "breaking-point": "Breaking point",
  combined: "Combined with",
  silent: "Silent head of",
};

/** How entries and the drawing light each other. */
export interface EntryLinks {
  /** The address of the node under the pointer. */
  pointed?: string | null;
  onLight?: (addresses: ReadonlySet<string> | undefined) => void;
}

export type Shown = Pick<AvmViewProps, "detail" | "filter">;

type EntryProps = { entry: EntryView; children?: ReactNode } & Shown & EntryLinks;

export const Entry = memo(function Entry(props: EntryProps) {
  const { entry, detail, filter, pointed, onLight } = props;
  const { name, role, anchor, sign, branchings, change } = entry;
  const figure = useRef<HTMLElement>(null);
  const linked = onLight && change !== "removed";
  const litArgs = branchings.flatMap(({ mother, leaf }, index) =>
    pointed && (mother === pointed || leaf === pointed) ? [index] : [],
  );
  function point(index: number | null) {
    const branching = index === null ? undefined : branchings[index];
    const { mother, trunk, leaf } = branching ?? {};
    onLight?.(branching && new Set([mother, trunk, leaf].flatMap((each) => each ?? [])));
  }
  return (
    <article className="entry">
      <div className="entry-head">
        <h3>
          <span className="muted">{ROLES[role]}</span> <span className="print">{anchor}</span>
        </h3>
        {change && (
          <span className="chip" data-change={change}>
            {change}
          </span>
        )}
        <span className="entry-name ellipsis" title={name}>
          {printName(name)}
        </span>
        {slots.ExportMenu && (
          <slots.ExportMenu name={name} subject={{ avm: sign }} element={figure} />
        )}
      </div>
      {entry.schemata.length > 0 && (
        <p className="entry-schemata muted">Expands by {entry.schemata.join(", then ")}</p>
      )}
      <div className="entry-sign">
        <TagScope separate>
          <AvmView
            ref={figure}
            avm={sign}
            label={`Entry ${name}`}
            detail={detail}
            filter={filter}
            onPointArg={linked ? point : undefined}
            litArgs={litArgs}
          />
        </TagScope>
      </div>
      {props.children}
    </article>
  );
});
