/** Links to the things of a grammar. */
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Schemas } from "@/api/types";
import { type TreeSpot, usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import "./problems.css";

export type Place = Pick<Schemas["Place"], "kind" | "name"> & Partial<Schemas["Place"]>;
type Paths = ReturnType<typeof usePaths>;

/** The view that holds the rows of each kind. */
export const TABLES = {
  entry: "lexicon",
  default: "lexicon/defaults",
  form: "morphology",
  template: "templates",
} as const;

export function rowUrl(
  paths: Paths,
  row: { kind: string; id: number; name: string },
  line?: number | null,
) {
  const { kind, id, name } = row;
  if (kind === "tree") return paths.tree(id, { line });
  if (kind === "family") return paths.family(id);
  if (kind === "settings") return paths.page("settings", { line });
  // The search brings the row into view in its table.
  const q = kind === "default" ? null : name;
  return paths.page(TABLES[kind as keyof typeof TABLES], { q, row: id, line });
}

function placeUrl(paths: Paths, { kind, name, line, node, position }: Place) {
  if (kind === "tree") return paths.treeNamed(name, { line, node });
  if (kind === "family") return paths.familyNamed(name);
  if (kind === "start" || kind === "grammar") return paths.page("settings", { line });
  return paths.page("search/place", { kind, name, position, line });
}

export function PlaceLink({ place, children }: { place: Place; children?: ReactNode }) {
  const { kind, name } = place;
  const unnamed = kind === "start" ? "start equations" : "settings";
  const face = kind === "template" ? "code" : "print";
  return (
    <Link className={`quiet-link ${children ? "" : face}`} to={placeUrl(usePaths(), place)}>
      {children ?? (kind === "tree" ? printName(name) : name || unnamed)}
    </Link>
  );
}

export function TreeLink({ name, spot }: { name: string; spot?: TreeSpot }) {
  return (
    <Link className="quiet-link print" to={usePaths().treeNamed(name, spot)}>
      {printName(name)}
    </Link>
  );
}

export function TreeLinks({ names }: { names: string[] }) {
  return (
    <span className="commas">
      {names.map((name) => (
        <span key={name}>
          <TreeLink name={name} />
        </span>
      ))}
    </span>
  );
}

export function WordLink({ word }: { word: string }) {
  return (
    <Link className="quiet-link print" to={usePaths().page("lexicon/word", { w: word })}>
      <i>{word}</i>
    </Link>
  );
}
