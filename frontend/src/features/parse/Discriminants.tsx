import { Button, SegmentedControl } from "@mantine/core";
import { Check, X } from "lucide-react";
import { memo, useRef, useState } from "react";
import type { Schemas } from "@/api/types";
import { printName } from "@/drawing/names";
import { TreeLink } from "@/features/problems/PlaceLink";
import { type Choices, derivations, shortCount } from "./request";

type Discriminant = Schemas["Discriminant"];

interface DiscriminantsProps {
  view: Schemas["ParseView"];
  choices: Choices;
  onChoose: (choices: Choices) => void;
}

const VERDICTS = [
  { title: "Accept", holds: true, Icon: Check },
  { title: "Reject", holds: false, Icon: X },
];

/** A word that occurs twice is told from its twin by its position. */
function wordsAt(tokens: string[], positions: number[]): string {
  const words = positions.map((position) => {
    const token = tokens[position - 1] ?? "";
    return tokens.indexOf(token) === tokens.lastIndexOf(token) ? token : `${token} (${position})`;
  });
  return words.join(" ") || "no word";
}

function byWords(all: Discriminant[], tokens: string[]): [string, Discriminant[]][] {
  const groups = new Map<string, Discriminant[]>();
  for (const each of all) {
    const words = wordsAt(tokens, each.positions);
    groups.set(words, [...(groups.get(words) ?? []), each]);
  }
  return [...groups];
}

/** Facts that hold of only some derivations, each to be accepted or rejected. */
export const Discriminants = memo(function Discriminants(props: DiscriminantsProps) {
  const { view, choices, onChoose } = props;
  const [kind, setKind] = useState("all");
  const list = useRef<HTMLDivElement>(null);
  const made = view.discriminants.filter((each) => each.chosen !== null);
  const open = view.discriminants.filter(
    (each) =>
      each.chosen === null && (kind === "all" || (kind === "tree") === (each.kind === "tree")),
  );

  function decide(key: string, holds: boolean) {
    // The button is about to move to another list, and would drop the focus.
    list.current?.focus({ preventScroll: true });
    const { [key]: before, ...others } = choices;
    onChoose(before === holds ? others : { ...others, [key]: holds });
  }

  const row = (each: Discriminant) => {
    const words = wordsAt(view.tokens, each.positions);
    const host = wordsAt(view.tokens, each.host_positions);
    const verb = each.kind === "adjunction" ? "adjoins at" : "fills";
    const hostTree = each.host_tree ? ` in ${printName(each.host_tree)}` : "";
    const fact =
      each.kind === "tree"
        ? `${words} takes ${printName(each.tree ?? "")}`
        : `${words} ${verb} ${each.node} of ${host}${hostTree}`;
    return (
      <li key={each.key} className="discriminant" data-chosen={each.chosen ?? undefined}>
        {VERDICTS.map(({ title, holds, Icon }) => (
          <button
            key={title}
            type="button"
            title={title}
            aria-label={`${title}: ${fact}`}
            aria-pressed={each.chosen === holds}
            onClick={() => decide(each.key, holds)}
          >
            <Icon size={14} />
          </button>
        ))}
        <span className="discriminant-fact">
          {each.chosen !== null && (
            <>
              <i className="print">{words}</i>{" "}
            </>
          )}
          {each.kind === "tree" ? (
            <>
              <span className="muted">takes</span> <TreeLink name={each.tree ?? ""} />
            </>
          ) : (
            <>
              <span className="muted">{verb}</span> <span className="print">{each.node}</span>{" "}
              <span className="muted">of</span> <i className="print">{host}</i>{" "}
              {each.host_tree && (
                <TreeLink name={each.host_tree} spot={{ address: each.address }} />
              )}
            </>
          )}
        </span>
        {each.chosen === null && (
          <span className="discriminant-count" title={`Holds of ${derivations(each.count)}`}>
            {shortCount(each.count)}
            <span
              style={{ width: `${(100n * BigInt(each.count)) / (BigInt(view.count ?? 0) || 1n)}%` }}
            />
          </span>
        )}
      </li>
    );
  };

  return (
    <>
      <div className="pane-bar">
        <SegmentedControl
          aria-label="Kind of fact"
          value={kind}
          onChange={setKind}
          data={[
            { value: "all", label: "All" },
            { value: "tree", label: "Trees" },
            { value: "attachment", label: "Attachments" },
          ]}
        />
        <span className="spacer" />
        {Object.keys(choices).length > 0 && (
          <Button variant="subtle" size="compact-xs" onClick={() => onChoose({})}>
            Clear choices
          </Button>
        )}
      </div>
      <div className="pane-body" ref={list} tabIndex={-1}>
        {made.length > 0 && (
          <section className="discriminants" aria-label="Choices">
            <h3 className="pane-title">Chosen</h3>
            <ul>{made.map(row)}</ul>
          </section>
        )}
        {byWords(open, view.tokens).map(([words, group]) => (
          <div key={words} className="discriminants">
            <h3 className="print">{words}</h3>
            <ul>{group.map(row)}</ul>
          </div>
        ))}
        {open.length === 0 && (
          <p className="aside muted">
            {view.count === "1"
              ? "One derivation is left."
              : "No fact of this kind tells the rest apart."}
          </p>
        )}
      </div>
    </>
  );
});
