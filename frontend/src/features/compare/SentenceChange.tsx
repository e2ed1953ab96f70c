import { Group, SegmentedControl } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { AT, api, live } from "@/api/client";
import { type At, atKey } from "@/api/queries";
import type { Change, Schemas } from "@/api/types";
import type { FigureNode } from "@/drawing/figure";
import { TreePicture } from "@/drawing/TreeDrawing";
import { derivationFigure, preorder } from "@/features/parse/figures";
import { Pager, usePage } from "@/ui/Pager";
import { Loaded } from "@/ui/states";
import "./diff.css";

type Marked = Schemas["MarkedDerivation"];
type Drawn = "derivation" | "derived";

const big = (count: string) => BigInt(count).toLocaleString("en");

/** A tree that the other side lacks is marked `own`, and one that attaches elsewhere as changed. */
function markedFigure({ derivation, derived, marks }: Marked, drawn: Drawn, own: Change) {
  const changeOf = (use: number) => marks[use] && (marks[use] === "tree" ? own : "changed");
  const ofUse = (use: Marked["derivation"]): FigureNode => ({
    ...derivationFigure({ ...use, children: [] }),
    change: changeOf(use.use),
    children: use.children.map(ofUse),
  });
  const ofNode = (node: Marked["derived"], id: string): FigureNode => ({
    id,
    label: node.label,
    subscript: node.subscript,
    face: node.kind === "node" ? "category" : node.kind,
    change: node.kind === "node" ? changeOf(node.use) : undefined,
    children: node.children.map((child, index) => ofNode(child, `${id}.${index}`)),
  });
  return drawn === "derivation" ? ofUse(derivation) : ofNode(derived, "0");
}

interface SentenceChangeProps {
  sentence: string;
  at: At;
  /** The ref to compare with: by default a draft's base, or the revision before. */
  base?: string;
  /** Draws a link to a tree. With it, the trees of the derivations are listed. */
  tree?: (name: string) => ReactNode;
}

/** The derivations that a sentence gained and lost, each beside the nearest on the other side. */
export function SentenceChange({ sentence, at, base, tree }: SentenceChangeProps) {
  const page = usePage(2);
  const body = { sentence, offset: `${page.query.offset}`, limit: page.query.limit };
  const query = useQuery({
    queryKey: atKey(at, "compare", "sentence", base, body),
    queryFn: ({ signal }) =>
      live(() =>
        api.POST(`${AT}/compare/sentence/`, {
          params: { path: at, query: { base } },
          body,
          signal,
        }),
      ),
    placeholderData: keepPreviousData,
  });
  return (
    <Loaded query={query} label="Comparing">
      {(diff) => <Derivations diff={diff} page={page} tree={tree} />}
    </Loaded>
  );
}

interface DerivationsProps extends Pick<SentenceChangeProps, "tree"> {
  diff: Schemas["SentenceDiff"];
  page: ReturnType<typeof usePage>;
}

function Derivations({ diff, page, tree }: DerivationsProps) {
  const [drawn, setDrawn] = useState<Drawn>("derivation");
  const { added_count: added, removed_count: removed } = diff;
  if (added === null || removed === null) {
    const why = diff.limit ? `the ${diff.limit} limit was hit` : "one side has endlessly many";
    return (
      <div className="notice" data-tone="warning">
        The derivations cannot be compared: {why}.
      </div>
    );
  }
  const used = [...diff.removed, ...diff.added].flatMap(({ own }) => preorder(own.derivation));
  const side = (marked: Marked | null, title: string, own: Change) => (
    <figure aria-label={title}>
      <figcaption className="pane-title">{title}</figcaption>
      {marked ? (
        <TreePicture root={markedFigure(marked, drawn, own)} label={marked.notation} scale={0.9} />
      ) : (
        <span className="muted">no derivation</span>
      )}
    </figure>
  );
  return (
    <div className="sentence-diff">
      <Group gap="xs" px={10} py={6}>
        <span>
          Derivations: {big(added)} added, {big(removed)} removed
        </span>
        <div className="few spacer">
          {tree && [...new Set(used.map((each) => each.tree))].map(tree)}
        </div>
        <Pager
          page={page}
          count={Math.min(Number.MAX_SAFE_INTEGER, Math.max(Number(added), Number(removed)))}
        />
        <SegmentedControl
          aria-label="Drawing"
          data={[
            { value: "derivation", label: "Derivation tree" },
            { value: "derived", label: "Derived tree" },
          ]}
          value={drawn}
          onChange={(to) => setDrawn(to as Drawn)}
        />
      </Group>
      {diff.removed.map(({ own, nearest }) => (
        <div key={own.notation} className="sides">
          {side(own, "Removed", "removed")}
          {side(nearest, "Nearest after", "changed")}
        </div>
      ))}
      {diff.added.map(({ own, nearest }) => (
        <div key={own.notation} className="sides">
          {side(nearest, "Nearest before", "changed")}
          {side(own, "Added", "added")}
        </div>
      ))}
    </div>
  );
}
