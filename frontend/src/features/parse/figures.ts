/** The three drawings of an analysis, and which node of one is which node of another. */
import type { Schemas } from "@/api/types";
import type { FigureNode } from "@/drawing/figure";
import { printName } from "@/drawing/names";

type Use = Schemas["DerivationNode"];
type Derived = Schemas["DerivedNode"];
export type Sign = Schemas["SignNode"];

export type FigureName = "derivation" | "derived" | "hpsg";

/** What a drawn node stands for: the node at `address` of a use of a tree, or the whole use. */
export interface Spot {
  figure: FigureName;
  id: string;
  use: number;
  address?: string;
  derived?: Derived;
  sign?: Sign;
  isWord?: boolean;
}

export function preorder<Node extends { children: Node[] }>(node: Node): Node[] {
  return [node, ...node.children.flatMap(preorder)];
}

export const idOfUse = (use: number) => `use-${use}`;
export const idOfSign = (step: number) => `sign-${step}`;

/** As in print: a substitution has a dashed line and an adjunction a solid one. */
export function derivationFigure(node: Use): FigureNode {
  const words = node.words.join(" ");
  const attached = node.address === null ? "" : `, ${node.operation} at ${node.address}`;
  return {
    id: idOfUse(node.use),
    label: printName(node.tree),
    caption: words,
    face: "name",
    edge: node.operation === "substitution" ? "dashed" : "plain",
    edgeLabel: node.address ?? undefined,
    description: `${printName(node.tree)} ${words}${attached}`,
    children: node.children.map(derivationFigure),
  };
}

function derivedFigure(node: Derived, id: string, spots: Spot[]): FigureNode {
  const { use, address, kind, label, subscript } = node;
  spots.push({ figure: "derived", id, use, address, derived: node, isWord: kind === "word" });
  return {
    id,
    label,
    subscript,
    face: kind === "node" ? "category" : kind,
    description: subscript ? `${label}_${subscript}` : label,
    children: node.children.map((child, index) => derivedFigure(child, `${id}.${index}`, spots)),
  };
}

function signFigure(sign: Sign, spots: Spot[]): FigureNode {
  const spot: Spot = {
    figure: "hpsg",
    id: idOfSign(sign.step),
    use: sign.use,
    address: sign.address,
    sign,
  };
  spots.push(spot);
  const children = sign.children.map((child) => signFigure(child, spots));
  if (sign.rule === null) {
    const id = `${spot.id}-word`;
    spots.push({ ...spot, id, isWord: true });
    children.push({
      id,
      label: sign.word || "ε",
      face: sign.word ? "word" : "empty",
      children: [],
    });
  }
  const caption = sign.rule?.replace(/(subst)itution|(adj)unction/, "$1$2");
  return {
    id: spot.id,
    label: sign.category,
    caption,
    description: `${sign.category} ${caption ?? `from the entry ${sign.template}`}`,
    children,
  };
}

export class Analysis {
  readonly figures: Record<FigureName, FigureNode>;
  readonly uses: Map<number, Use>;
  /** The rule applications, bottom up. */
  readonly steps: Sign[];
  readonly root: Spot;
  private readonly spots: Spot[] = [];

  constructor({ derivation, derived, hpsg }: Schemas["AnalysisView"]) {
    this.uses = new Map(preorder(derivation).map((each) => [each.use, each]));
    this.figures = {
      derived: derivedFigure(derived, "node", this.spots),
      hpsg: signFigure(hpsg, this.spots),
      derivation: derivationFigure(derivation),
    };
    for (const use of this.uses.keys())
      this.spots.push({ figure: "derivation", id: idOfUse(use), use });
    this.root = this.spots[0] as Spot;
    this.steps = preorder(hpsg)
      .filter((sign) => sign.rule !== null)
      .sort((one, other) => one.step - other.step);
  }

  spot(id: string | null): Spot | undefined {
    return this.spots.find((each) => each.id === id);
  }

  /** The node of a figure that is this spot's, if it has one. */
  twin(spot: Spot, figure: FigureName): Spot | undefined {
    if (spot.figure === figure) return spot;
    const ofUse = this.spots.filter((each) => each.figure === figure && each.use === spot.use);
    if (figure === "derivation") return ofUse[0];
    const same = ofUse.filter((each) => each.address === spot.address);
    return same.find((each) => each.isWord === spot.isWord) ?? same[0];
  }

  /** The ids, in all three figures, of what one use of a tree brought. */
  idsOfUse(use: number): Set<string> {
    return new Set(this.spots.filter((each) => each.use === use).map((each) => each.id));
  }

  /** The use whose tree stands on a token. Positions count from 1. */
  treeAt(position: number): Use | undefined {
    return [...this.uses.values()].find((each) => each.positions.includes(position));
  }
}
