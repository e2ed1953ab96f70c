import type { Schemas } from "@/api/types";
import { preorder } from "@/features/parse/figures";
import { PlaceLink, TreeLink } from "@/features/problems/PlaceLink";
import { counted } from "@/ui/format";

type Citation = Schemas["Citation"];

interface ClashCardProps {
  clash: Schemas["Clash"];
  analysis: Schemas["FailedAnalysis"];
  /** The pointer or the focus is on what this use of a tree brought, or on nothing. */
  onPoint: (use: number | null) => void;
}

const ORIGINS: Record<string, string> = {
  form: "the word form",
  entry: "the entry of",
  default: "the default",
};

export const printValue = (value: string) => (value === "-" ? "−" : value);

/** The values that do not unify, where each was written, and how they come to meet. */
export function ClashCard({ clash, analysis, onPoint }: ClashCardProps) {
  const uses = preorder(analysis.derivation);
  const pointing = ({ use }: Citation) => ({
    onMouseEnter: () => onPoint(use),
    onMouseLeave: () => onPoint(null),
    onFocus: () => onPoint(use),
    onBlur: () => onPoint(null),
  });
  const keyOf = ({ use, node, description, equation }: Citation) =>
    `${use} ${node} ${equation} ${description}`;

  const cite = (citation: Citation) => {
    const { equation, place, tree, node, origin, template, use } = citation;
    const words = uses.find((each) => each.use === use)?.words.join(" ");
    return (
      <div className="citation">
        <PlaceLink place={place}>
          <code>{equation}</code>
        </PlaceLink>
        <span className="muted">
          {place.kind === "start" && "a start equation, "}
          at <span className="print">{node}</span> of <TreeLink name={tree} spot={{ node }} />
          {words && (
            <>
              {" "}
              on <i className="print">{words}</i>
            </>
          )}
        </span>
        {origin && (
          <span className="muted">
            from {ORIGINS[origin.kind] ?? origin.kind} <PlaceLink place={origin} />
            {template && (
              <>
                {" "}
                through <PlaceLink place={{ kind: "template", name: template }} />
              </>
            )}
            {place.kind === "template" && place.name !== template && (
              <>
                {" "}
                and <PlaceLink place={place} />
              </>
            )}
          </span>
        )}
      </div>
    );
  };

  return (
    <article className="card clash">
      <h3>
        Clash on <code>{clash.feature}</code>
      </h3>
      <div className="clash-values">
        {clash.values.map(({ value, source }) => (
          <div key={keyOf(source)} {...pointing(source)}>
            <strong className="clash-value">{printValue(value)}</strong>
            {cite(source)}
          </div>
        ))}
      </div>
      {clash.links.length > 0 && (
        <details open={clash.links.length <= 4}>
          <summary>They meet through {counted(clash.links.length, "equation")}</summary>
          <ol>
            {clash.links.map((link) => (
              <li key={keyOf(link)} {...pointing(link)}>
                {cite(link)}
              </li>
            ))}
          </ol>
        </details>
      )}
      <div className="clash-remedy" {...pointing(clash.remove)}>
        The values would not clash without{" "}
        <PlaceLink place={clash.remove.place}>
          <code>{clash.remove.equation}</code>
        </PlaceLink>
      </div>
    </article>
  );
}
