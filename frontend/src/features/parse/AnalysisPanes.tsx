import { Tabs } from "@mantine/core";
import { Maximize2, Minimize2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Schemas } from "@/api/types";
import { useUrlState } from "@/app/workspace";
import { TreeDrawing } from "@/drawing/TreeDrawing";
import { IconButton } from "@/ui/IconButton";
import { Split } from "@/ui/Split";
import { Counter } from "./Counter";
import { Discriminants } from "./Discriminants";
import { type Analysis, type FigureName, idOfSign } from "./figures";
import { Inspector } from "./Inspector";
import type { ParseUrl } from "./request";
import type { Selection } from "./selection";
import { TreesUsed } from "./TreesUsed";

const TITLES: Record<FigureName, string> = {
  derivation: "Derivation tree",
  derived: "Derived tree",
  hpsg: "HPSG parse",
};

interface AnalysisPanesProps {
  url: ParseUrl;
  view: Schemas["ParseView"];
  analysis: Analysis;
  notation: string;
  selection: Selection;
}

export function AnalysisPanes({ url, view, analysis, notation, selection }: AnalysisPanesProps) {
  const ambiguous = view.total !== "1";
  const [tab, setTab] = useState<string | null>(ambiguous ? "narrow" : "trees");
  const [alone, setAlone] = useUrlState("only");
  const { spot, litUse } = selection;
  const step = spot?.sign?.rule ? spot.sign : undefined;
  const applied = step && new Set([step, ...step.children].map((each) => idOfSign(each.step)));
  const lit = litUse === undefined ? applied : analysis.idsOfUse(litUse);

  function pick(id: string) {
    selection.pick(id);
    setTab(analysis.spot(id)?.figure === "derivation" ? "trees" : "features");
  }

  const pane = (name: FigureName, tools?: ReactNode) => (
    <section className="pane" aria-label={TITLES[name]}>
      <div className="pane-bar">
        <h2 className="pane-title">{TITLES[name]}</h2>
        {tools ?? <span className="spacer" />}
        <IconButton
          icon={alone === name ? Minimize2 : Maximize2}
          label={alone === name ? "Show all three drawings" : `Show only the ${TITLES[name]}`}
          onClick={() => setAlone(alone === name ? "" : name)}
        />
      </div>
      <TreeDrawing
        root={analysis.figures[name]}
        label={TITLES[name]}
        exportName={name}
        maxScale={alone ? 1.25 : 1}
        selected={spot && analysis.twin(spot, name)?.id}
        lit={lit}
        onSelect={pick}
        onHover={(id) => selection.point(analysis.spot(id)?.use)}
      />
    </section>
  );

  const { steps } = analysis;
  const panes: Record<string, ReactNode> = {
    derivation: pane("derivation"),
    derived: pane("derived"),
    hpsg: pane(
      "hpsg",
      steps.length > 0 ? (
        <div className="steps">
          <span className="muted">Step</span>
          <Counter
            noun="step"
            keys={[",", "."]}
            number={BigInt(step ? steps.indexOf(step) + 1 : 0)}
            count={BigInt(steps.length)}
            onChange={(number) => pick(idOfSign(steps[Number(number) - 1]?.step ?? 0))}
          />
        </div>
      ) : undefined,
    ),
  };

  return (
    <Split name="the drawings" share={75}>
      {Object.hasOwn(panes, alone) ? (
        panes[alone]
      ) : (
        <Split name="the derivation tree" share={28}>
          {panes.derivation}
          <Split name="the derived tree" share={52}>
            {panes.derived}
            {panes.hpsg}
          </Split>
        </Split>
      )}
      <Tabs
        className="pane side-tabs"
        value={tab === "narrow" && !ambiguous ? "trees" : tab}
        onChange={setTab}
        keepMounted={false}
      >
        <Tabs.List>
          {ambiguous && <Tabs.Tab value="narrow">Narrow down</Tabs.Tab>}
          <Tabs.Tab value="trees">Trees used</Tabs.Tab>
          <Tabs.Tab value="features">Features</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel className="pane" value="narrow">
          <Discriminants view={view} choices={url.choices} onChoose={url.choose} />
        </Tabs.Panel>
        <Tabs.Panel className="pane" value="trees">
          <TreesUsed notation={notation} analysis={analysis} selection={selection} />
        </Tabs.Panel>
        <Tabs.Panel className="pane" value="features">
          <Inspector
            analysis={analysis}
            spot={spot?.address ? spot : analysis.root}
            tokens={view.tokens}
          />
        </Tabs.Panel>
      </Tabs>
    </Split>
  );
}
