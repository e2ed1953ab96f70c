import { describe, expect, it } from "vitest";
import type { Avm } from "@/api/types";
import { avmLatex, escapeLatex, forestLatex } from "./latex";

const avm = (kind: Avm["kind"], rest: Partial<Avm> = {}): Avm => ({
  kind,
  type: "",
  tag: null,
  features: [],
  items: [],
  tail: null,
  change: null,
  before: null,
  has_changes: false,
  ...rest,
});
const structure = (features: Record<string, Avm>, type = "") =>
  avm("structure", {
    type,
    features: Object.entries(features).map(([name, value]) => ({ name, value })),
  });
const oneLine = (text: string) => text.replace(/\s+/g, " ");

describe("escapeLatex", () => {
  it.each([
    ["NP_0 & 5% #$", String.raw`NP\_0 \& 5\% \#\$`],
    [String.raw`\input{x}`, String.raw`\textbackslash{}input\textbraceleft{}x\textbraceright{}`],
    ["^^5c~", String.raw`\textasciicircum{}\textasciicircum{}5c\textasciitilde{}`],
    ["a\n\nb--c", "a b-{}-c"],
    ["αN βV ε", String.raw`$\alpha$N $\beta$V $\varepsilon$`],
  ])("keeps %j as text", (text, latex) => expect(escapeLatex(text)).toBe(latex));
});

describe("forestLatex", () => {
  it("protects labels from forest's own syntax, and keeps lines and captions", () => {
    const latex = forestLatex({
      id: "0",
      label: "S",
      subscript: "r",
      edge: "heavy",
      children: [
        { id: "1", label: "a,b=[c]", face: "word", edge: "heavy", children: [] },
        {
          id: "2",
          label: "NP",
          mark: "↓",
          caption: "NA",
          edge: "dashed",
          edgeLabel: "2",
          children: [],
        },
      ],
    });
    expect(latex.split("\n").slice(2, -1)).toEqual([
      String.raw`  [{S\textsubscript{r}}`,
      String.raw`    [{\textit{a,b=[c]}}, edge=very thick]`,
      String.raw`    [{NP$\downarrow$\\{\scriptsize NA}}, align=center, edge=dashed, edge label={node[midway, fill=white, font=\scriptsize]{2}}]]`,
    ]);
  });
});

describe("avmLatex", () => {
  it("writes types, tags and open lists", () => {
    const sign = structure(
      {
        SYM: avm("atom", { type: "ind/imp", tag: 12 }),
        "FOOT?": avm("list", { items: [avm("any", { tag: 12 })], tail: avm("any", { tag: 2 }) }),
      },
      "sign",
    );
    expect(oneLine(avmLatex(sign))).toBe(
      String.raw`\avm{[ \type*{sign} SYM & \tag{12} {ind/imp} \\ {FOOT?} & < \tag{12} $\mid$ \tag{2} > ]}`,
    );
  });

  it("leaves out what a diff shows as removed", () => {
    const diff = structure({
      old: avm("atom", { type: "x", change: "removed" }),
      kept: avm("atom", { type: "y" }),
    });
    expect(oneLine(avmLatex(diff))).toBe(String.raw`\avm{[ kept & y ]}`);
  });
});
