import { CircleHelp } from "lucide-react";
import { useMemo, useState } from "react";
import { AT, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import type { FigureNode } from "@/drawing/figure";
import { TreeDrawing } from "@/drawing/TreeDrawing";
import { derivationFigure, idOfUse } from "@/features/parse/figures";
import type { Question } from "@/features/parse/request";
import { useAnswer } from "@/features/parse/useAnswer";
import { TreeLinks } from "@/features/problems/PlaceLink";
import { Isolated } from "@/ui/Isolated";
import { Split } from "@/ui/Split";
import { Empty } from "@/ui/states";
import { ClashCard, printValue } from "./ClashCard";
import { PieceCard } from "./PieceCard";
import "./explain.css";

type Explanation = Schemas["Explanation"];

/** Why a sentence has no parse. */
export function Explained({ question: body }: { question: Question }) {
  const { data, waiting, failure } = useAnswer<Explanation>(
    ["explain", body],
    "Looking for the reason",
    (path, signal) => api.POST(`${AT}/explain/`, { params: { path }, body, signal }),
  );
  if (failure) return failure;
  if (waiting || !data) return <div className="state">{waiting}</div>;
  return <Reasons explanation={data} />;
}

function marked(node: FigureNode, faulty: Set<string>): FigureNode {
  const children = node.children.map((child) => marked(child, faulty));
  return { ...node, faulty: faulty.has(node.id), children };
}

function Reasons({ explanation }: { explanation: Explanation }) {
  const { summary, analyses, pieces, tokens, broken_trees, limit } = explanation;
  const [chosen, choose] = useState(0);
  const [pointed, point] = useState<number | null>(null);
  const shown = [...analyses, ...pieces][chosen];
  const figure = useMemo(() => {
    const values = analyses[chosen]?.clashes.flatMap((clash) => clash.values) ?? [];
    const faulty = new Set(values.map(({ source }) => idOfUse(source.use)));
    return shown && marked(derivationFigure(shown.derivation), faulty);
  }, [shown, analyses, chosen]);

  const stopped = limit && (
    <div className="notice" data-tone="warning">
      The search stopped at its {limit} limit. What is shown is true, but may not be all.
    </div>
  );
  const broken = broken_trees.length > 0 && (
    <p className="muted">
      Selected by these words, but left out because of errors: <TreeLinks names={broken_trees} />
    </p>
  );
  if (!shown || !figure) {
    return (
      <>
        {stopped}
        <Empty icon={CircleHelp} title={summary}>
          {broken}
        </Empty>
      </>
    );
  }

  const analysis = analyses[chosen];
  return (
    <>
      {stopped}
      <Split name="the explanation" share={58}>
        <section className="pane-body explanation" aria-label="Explanation">
          <h2>
            {analyses.length > 0 ? (
              "The trees fit together, but their features clash"
            ) : (
              <Isolated>{summary}</Isolated>
            )}
          </h2>
          {broken}
          {analysis?.clashes.map((clash) => (
            <ClashCard key={clash.message} clash={clash} analysis={analysis} onPoint={point} />
          ))}
          {analyses.length > 0 && analyses.length + pieces.length > 1 && (
            <>
              <h3 className="pane-title">The analyses that come closest</h3>
              <ol className="card candidates">
                {analyses.map(({ notation, clashes }, index) => (
                  <li key={notation + clashes.map((each) => each.message).join()}>
                    <button
                      type="button"
                      aria-pressed={index === chosen}
                      onClick={() => choose(index)}
                    >
                      <span>
                        {clashes
                          .map(
                            ({ feature, values }) =>
                              `${feature}: ${values.map((each) => printValue(each.value)).join(" ≠ ")}`,
                          )
                          .join(", ")}
                      </span>
                      <code className="muted ellipsis">{notation}</code>
                    </button>
                  </li>
                ))}
              </ol>
            </>
          )}
          {pieces.length > 0 && (
            <>
              <h3 className="pane-title">
                {analyses.length > 0 ? "Or a phrase is missing" : "The largest pieces that parse"}
              </h3>
              <ol className="card candidates">
                {pieces.map((piece, index) => (
                  <PieceCard
                    key={piece.notation}
                    piece={piece}
                    tokens={tokens}
                    chosen={piece === shown}
                    onChoose={() => choose(analyses.length + index)}
                  />
                ))}
              </ol>
            </>
          )}
        </section>
        <section className="pane" aria-label="Derivation tree">
          <div className="pane-bar">
            <h2 className="pane-title">
              {analysis ? "The derivation that fails" : "The piece's derivation"}
            </h2>
          </div>
          <TreeDrawing
            root={figure}
            label="Derivation tree"
            exportName="derivation"
            maxScale={1.05}
            lit={pointed === null ? undefined : new Set([idOfUse(pointed)])}
          />
        </section>
      </Split>
    </>
  );
}
