import { Button } from "@mantine/core";
import { Infinity as Endless, Hourglass, ListFilter } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { Schemas } from "@/api/types";
import { Explained } from "@/features/explain/Explained";
import { TreeLinks } from "@/features/problems/PlaceLink";
import { PreferMenu } from "@/features/suites/PreferMenu";
import { Empty } from "@/ui/states";
import { AnalysisPanes } from "./AnalysisPanes";
import { Counter } from "./Counter";
import { Analysis } from "./figures";
import { countText, derivations, duration, type ParseUrl, useParse } from "./request";
import { useSelection } from "./selection";
import { Tokens, UnknownWords } from "./Tokens";

type ParseView = Schemas["ParseView"];

export function Answer({ url }: { url: ParseUrl }) {
  const { data, waiting, failure } = useParse(url);
  if (failure) {
    return (
      <div className="state parse-failure">
        {failure}
        {Object.keys(url.choices).length > 0 && <ShowAll url={url} />}
      </div>
    );
  }
  if (!data) return <div className="state">{waiting}</div>;
  return <Result url={url} view={data} waiting={waiting} />;
}

function ShowAll({ url }: { url: ParseUrl }) {
  return (
    <Button variant="default" onClick={() => url.choose({})}>
      Show all derivations
    </Button>
  );
}

function verdictOf({ total, count, limit }: ParseView): [string, "success" | "warning" | "error"] {
  if (limit) return [`Stopped at the ${limit} limit`, "warning"];
  if (total === null) return ["Endlessly many derivations", "warning"];
  if (total === "0") return ["No parse", "error"];
  const left = count === null || count === total ? "" : `${countText(count)} of `;
  return [left + derivations(total), "success"];
}

function Result({ url, view, waiting }: { url: ParseUrl; view: ParseView; waiting: ReactNode }) {
  const [shown] = view.analyses;
  const { sentence, tokenized, axiom } = url.question;
  const analysis = useMemo(() => shown && new Analysis(shown), [shown]);
  const selection = useSelection(analysis);
  const [verdict, tone] = verdictOf(view);
  const lit = analysis?.uses.get(selection.litUse ?? -1)?.positions;
  return (
    <div className="pane answer" aria-busy={Boolean(waiting)}>
      <div className="pane-bar answer-bar">
        <strong className="verdict" data-tone={tone} role="status">
          {verdict}
        </strong>
        <Tokens
          tokens={view.tokens}
          unknown={view.unknown}
          lit={lit}
          onPoint={(position) =>
            selection.point(position ? analysis?.treeAt(position)?.use : undefined)
          }
        />
        {waiting}
        {view.count !== null && BigInt(view.count) > 1n && (
          <Counter
            noun="derivation"
            keys={["[", "]"]}
            number={url.number}
            count={BigInt(view.count)}
            onChange={url.show}
          />
        )}
        {shown && !tokenized && !axiom && (
          <PreferMenu text={sentence} derivation={shown.derivation} />
        )}
        <span className="muted answer-time">{duration(view.seconds)}</span>
      </div>
      <UnknownWords words={view.unknown} />
      {analysis && shown ? (
        <AnalysisPanes
          url={url}
          view={view}
          analysis={analysis}
          notation={shown.notation}
          selection={selection}
        />
      ) : (
        <NoAnalysis url={url} view={view} />
      )}
    </div>
  );
}

function NoAnalysis({ url, view }: { url: ParseUrl; view: ParseView }) {
  if (view.limit) {
    return (
      <Empty icon={Hourglass} title={`The parser ran out of ${view.limit}`}>
        <p>
          That does not mean that the sentence has no parse. Try a shorter one, or a phrase of it
          with another axiom.
        </p>
        {Object.keys(url.choices).length > 0 && <ShowAll url={url} />}
      </Empty>
    );
  }
  if (view.total === null) {
    return (
      <Empty icon={Endless} title="These trees have no word, and attach to each other without end">
        <p>
          <TreeLinks names={view.endless} />
        </p>
      </Empty>
    );
  }
  if (view.total === "0") return <Explained question={url.question} />;
  const title =
    view.count === "0"
      ? "No derivation fits the choices"
      : `There is no derivation ${countText(url.number)}`;
  return (
    <Empty icon={ListFilter} title={title}>
      <ShowAll url={url} />
    </Empty>
  );
}
