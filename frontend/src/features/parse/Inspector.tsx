import { Checkbox, TextInput } from "@mantine/core";
import { ListFilter } from "lucide-react";
import { memo, useState } from "react";
import { Link } from "react-router";
import { usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { Matrix } from "@/features/hpsg/Matrix";
import { TreeLink } from "@/features/problems/PlaceLink";
import type { Analysis, Sign, Spot } from "./figures";

/** The features of a node of the derived tree, or a sign with the daughters that it was made of. */
export const Inspector = memo(function Inspector(props: {
  analysis: Analysis;
  spot: Spot;
  tokens: string[];
}) {
  const { analysis, spot, tokens } = props;
  const [filter, setFilter] = useState("");
  const [whole, setWhole] = useState(false);
  const paths = usePaths();
  const shown = { filter, detail: whole ? "all" : "values" } as const;
  const wordsOf = ({ start, end }: Sign) => tokens.slice(start, end).join(" ") || "ε";
  const origin = ({ use, address }: Pick<Spot, "use" | "address">) => (
    <>
      node {address} of <TreeLink name={analysis.uses.get(use)?.tree ?? ""} spot={{ address }} />
    </>
  );

  const signMatrix = (sign: Sign, role: string) => (
    <Matrix
      key={sign.step}
      avm={sign.sign}
      label={`${role} ${sign.category}`}
      heading={
        <>
          <span className="muted">{role}</span> <span className="print">{sign.category}</span>{" "}
          <i className="print">{wordsOf(sign)}</i>
        </>
      }
      {...shown}
    >
      <p className="muted">
        {sign.rule ? (
          <>
            By the rule <Link to={paths.page("hpsg", { rule: sign.rule })}>{sign.rule}</Link>
          </>
        ) : (
          <>From the entry {printName(sign.template ?? "")}</>
        )}
        , at {origin(sign)}
      </p>
    </Matrix>
  );

  // A word has the features of the node above it.
  const node = spot.derived?.features
    ? spot.derived
    : analysis.spot(spot.id.replace(/\.\d+$/, ""))?.derived;
  const { sign } = spot;
  const roles = sign?.children.length === 2 ? ["Left daughter", "Right daughter"] : [];
  return (
    <>
      <div className="pane-bar">
        <TextInput
          flex={1}
          aria-label="Show only these features"
          placeholder="Only these features: agr case"
          leftSection={<ListFilter size={13} />}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <Checkbox
          label="Unfold"
          checked={whole}
          onChange={({ target }) => setWhole(target.checked)}
        />
      </div>
      <div className="pane-body">
        {sign && signMatrix(sign, sign.rule ? "Mother" : "Word")}
        {sign?.children.map((child, index) => signMatrix(child, roles[index] ?? "Daughter"))}
        {node?.features && (
          <Matrix
            avm={node.features}
            label={`Features of ${node.label}`}
            heading={
              <span className="print">
                {node.label}
                <sub>{node.subscript}</sub>
              </span>
            }
            {...shown}
          >
            <p className="muted">In the finished derivation, at {origin(node)}</p>
          </Matrix>
        )}
      </div>
    </>
  );
});
