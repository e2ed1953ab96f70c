import type { Schemas } from "@/api/types";
import type { FigureNode } from "@/drawing/figure";

type TypeView = Schemas["TypeView"];

/** More subtypes than this do not fit in a drawing. */
const DRAWN_SUBTYPES = 9;

/** Types with multiple inheritance, to be walked up and down. */
export class Hierarchy {
  readonly names: string[];
  readonly roots: string[];
  private readonly types: Map<string, TypeView>;
  private readonly below = new Map<string, string[]>();

  constructor(types: TypeView[]) {
    this.types = new Map(types.map((each) => [each.name, each]));
    for (const { name, parents } of types) {
      for (const parent of parents) this.below.set(parent, [...this.subtypes(parent), name]);
    }
    this.names = [...new Set([...this.below.keys(), ...this.types.keys()])];
    this.roots = this.names.filter((name) => this.parents(name).length === 0);
  }

  parents = (name: string) => this.types.get(name)?.parents ?? [];
  subtypes = (name: string) => this.below.get(name) ?? [];

  /** The type, and then all above it, nearest first. */
  lineage(name: string): string[] {
    const found = new Set([name]);
    for (const each of found) for (const parent of this.parents(each)) found.add(parent);
    return [...found];
  }

  /** Its own features and those that it inherits, each with the nearest type that states it. */
  features(name: string) {
    const all = this.lineage(name).flatMap((owner) =>
      Object.entries(this.types.get(owner)?.features ?? {}).map(([feature, value]) => ({
        feature,
        value,
        owner,
      })),
    );
    return all.filter(
      (each, index) => all.findIndex((other) => other.feature === each.feature) === index,
    );
  }

  /** The type under the line of its first parents, and over its subtypes. A node's id is its type. */
  figure(name: string): FigureNode {
    const node = (id: string, children: FigureNode[], under?: string): FigureNode => {
      const others = this.parents(id).filter((parent) => parent !== under);
      const listed = others.length > 2 ? `${others.length} more types` : others.join(", ");
      return { id, label: id, face: "word", caption: listed && `also under ${listed}`, children };
    };
    const subtypes = this.subtypes(name);
    let children = subtypes.slice(0, DRAWN_SUBTYPES).map((each) => node(each, [], name));
    const left = subtypes.length - children.length;
    if (left > 0)
      children.push({ id: "", label: `${left} more`, face: "empty", edge: "dashed", children: [] });
    for (let type = name; ; ) {
      const [parent] = this.parents(type);
      const drawn = node(type, children, parent);
      if (parent === undefined) return drawn;
      [type, children] = [parent, [drawn]];
    }
  }
}
