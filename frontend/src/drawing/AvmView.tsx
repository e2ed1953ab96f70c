import { createContext, Fragment, type Ref, useContext, useMemo, useState } from "react";
import type { Avm } from "@/api/types";
import { type Detail, shownValues, taggedAtoms } from "./folding";
import { printAtom } from "./names";

import { TagScope, usePinnedTag, useTag } from "./tags";
import "./avm.css";

// Words, because + and − are values here.
const CHANGE_WORDS = { added: "new", removed: "gone", changed: "changed" } as const;

export interface AvmViewProps {
  avm: Avm;
  /** The matrix's accessible name. */
  label: string;
  detail?: Detail;
  /** Show only the features whose name contains one of these words. */
  filter?: string;
  /** The pointer or the focus is on this element of what the sign selects, or on none. */
  onPointArg?: (index: number | null) => void;
  /** Elements of what the sign selects, to light. */
  litArgs?: readonly number[];
  ref?: Ref<HTMLElement>;
}

interface Setting extends Pick<AvmViewProps, "onPointArg" | "litArgs"> {
  shown: Set<Avm> | null;
  atoms: Map<number, string>;
  args: Avm[];
}

const SettingContext = createContext<Setting>({ shown: null, atoms: new Map(), args: [] });

const VALENCE = ["COMPS", "SUBJ", "SLASH", "MOD", "SPEC"];
const valueAt = (avm: Avm | undefined, name: string) =>
  avm?.features.find((each) => each.name === name)?.value;

/** The elements that stand for branchings: those of ARG, or what a standard sign selects. */
function selected(sign: Avm): Avm[] {
  const synsem = valueAt(sign, "SYNSEM");
  if (!synsem) return valueAt(sign, "ARG")?.items ?? [];
  return VALENCE.flatMap((name) => valueAt(synsem, name)?.items ?? []).filter(
    (item) =>
      item.change !== "removed" && ["left", "right"].includes(valueAt(item, "SIDE")?.type ?? ""),
  );
}

/** A bracketed attribute-value matrix. Put several in a `TagScope` if they share their tags. */
export function AvmView(props: AvmViewProps) {
  return (
    <TagScope>
      <Matrix {...props} />
    </TagScope>
  );
}

function Matrix({ avm, label, detail = "auto", filter, onPointArg, litArgs, ref }: AvmViewProps) {
  const pinned = usePinnedTag();
  const content = useMemo(
    () => ({
      shown: shownValues(avm, { detail, pinned, filter }),
      atoms: taggedAtoms(avm),
      args: selected(avm),
    }),
    [avm, detail, pinned, filter],
  );
  const setting = useMemo(
    () => ({ ...content, onPointArg, litArgs }),
    [content, onPointArg, litArgs],
  );
  return (
    <figure className="avm" aria-label={label} ref={ref}>
      <SettingContext value={setting}>
        <Value avm={avm} />
      </SettingContext>
    </figure>
  );
}

function Value({ avm }: { avm: Avm }) {
  const { atoms } = useContext(SettingContext);
  const bare = avm.kind === "any" || (avm.kind === "structure" && avm.features.length === 0);
  const echo = bare && avm.tag !== null ? atoms.get(avm.tag) : undefined;
  return (
    <div className="avm-value" data-change={avm.change ?? undefined}>
      {avm.before && (
        <>
          <del className="avm-atom">{printAtom(avm.before)}</del>
          <span className="avm-sign">→</span>
        </>
      )}
      {avm.tag !== null && <Tag tag={avm.tag} />}
      {echo && <span className="avm-atom avm-echo">{printAtom(echo)}</span>}
      {bare && avm.type && !echo && <span className="avm-type">{avm.type}</span>}
      {bare && !avm.type && avm.tag === null && <span className="avm-echo">[ ]</span>}
      {avm.kind === "atom" && <span className="avm-atom">{printAtom(avm.type)}</span>}
      {avm.kind === "structure" && !bare && <Structure avm={avm} />}
      {avm.kind === "list" && <List avm={avm} />}
      {avm.change && !avm.before && <span className="avm-sign">{CHANGE_WORDS[avm.change]}</span>}
    </div>
  );
}

function Tag({ tag }: { tag: number }) {
  const { lit, pinned, pointer, focus } = useTag(tag);
  return (
    <button
      type="button"
      className="avm-tag"
      aria-label={`Tag ${tag}`}
      aria-pressed={pinned}
      title="Click to show every place that shares this value"
      data-lit={lit || undefined}
      {...pointer}
      {...focus}
    >
      {tag}
    </button>
  );
}

function Structure({ avm }: { avm: Avm }) {
  const setting = useContext(SettingContext);
  const [open, setOpen] = useState(false);
  const { shown } = setting;
  const folded = shown ? avm.features.filter(({ value }) => !shown.has(value)) : [];
  const rows = open ? avm.features : avm.features.filter((each) => !folded.includes(each));
  const names = folded.map((each) => each.name).join(", ");
  const typed = avm.type && (rows.length > 0 || shown?.has(avm));
  const fold = folded.length > 0 && (
    <button
      type="button"
      className="avm-fold"
      aria-expanded={open}
      title={names}
      onClick={() => setOpen(!open)}
    >
      {open ? "fewer" : `${folded.length} more`}
    </button>
  );
  // The fold takes no row of its own where it can stand beside the type or a single value.
  const beside = !typed && rows.length === 1 && rows[0]?.value.features.length === 0;
  return (
    <div className="avm-structure" data-beside={(beside && fold !== false) || undefined}>
      {typed && (
        <span className="avm-wide">
          <span className="avm-type">{avm.type}</span>
          {fold}
        </span>
      )}
      {rows.map(({ name, value }) => (
        <Fragment key={name}>
          <span className="avm-name" data-gone={value.change === "removed" || undefined}>
            {name}
          </span>
          <Value avm={value} />
        </Fragment>
      ))}
      {fold && !typed && (beside ? fold : <span className="avm-wide">{fold}</span>)}
    </div>
  );
}

function List({ avm }: { avm: Avm }) {
  const { args, onPointArg, litArgs } = useContext(SettingContext);
  if (avm.items.length === 0 && !avm.tail) return <span className="avm-atom">⟨ ⟩</span>;
  return (
    <div className="avm-list">
      <Angle points="7,0 1,50 7,100" />
      <div className="avm-items">
        {avm.items.map((item, position) => {
          const index = args.indexOf(item);
          const linked = index >= 0 && onPointArg;
          const enter = () => onPointArg?.(index);
          const leave = () => onPointArg?.(null);
          return (
            <div
              // biome-ignore lint/suspicious/noArrayIndexKey: an element is its position
              key={position}
              className="avm-item"
              data-arg={linked ? index : undefined}
              data-lit={(linked && litArgs?.includes(index)) || undefined}
              {...(linked && {
                tabIndex: 0,
                onMouseEnter: enter,
                onMouseLeave: leave,
                onFocus: enter,
                onBlur: leave,
              })}
            >
              <Value avm={item} />
            </div>
          );
        })}
        {avm.tail && (
          <div className="avm-item avm-tail">
            | <Value avm={avm.tail} />
          </div>
        )}
      </div>
      <Angle points="1,0 7,50 1,100" />
    </div>
  );
}

function Angle({ points }: { points: string }) {
  return (
    <span className="avm-angle">
      <svg viewBox="0 0 8 100" preserveAspectRatio="none" aria-hidden="true">
        <polyline points={points} vectorEffect="non-scaling-stroke" />
      </svg>
    </span>
  );
}
