import { AT, api, unwrap } from "@/api/client";
import { useAtQuery, useOutline } from "@/api/queries";
import { nodeName } from "@/drawing/names";
import { EquationEditor } from "@/editor/EquationEditor";
import { walk } from "../model/nodes";

export type Scope = { family: number } | { trees: number[] } | { everywhere: true };

interface BulkEquationProps {
  scope: Scope;
  value: string;
  onChange: (value: string) => void;
}

/** One equation. It completes the nodes of the scope's first family: others mostly share them. */
export function BulkEquation({ scope, value, onChange }: BulkEquationProps) {
  const trees = useOutline().data?.trees ?? [];
  const family =
    "family" in scope
      ? scope.family
      : trees.find(({ id }) => "trees" in scope && id === scope.trees[0])?.family;
  const nodes = useAtQuery(["nodes", family], async (path) => {
    const { results } = await unwrap(
      api.GET(`${AT}/trees/drawings/`, { params: { path, query: { family } } }),
    );
    return [
      ...new Set(results.flatMap(({ drawing }) => walk(drawing).map(([, node]) => nodeName(node)))),
    ];
  });
  return (
    <div className="card bulk-equation">
      <EquationEditor
        label="Equation"
        placeholder="S_r.b:<mode> = VP.t:<mode>"
        oneLine
        nodes={nodes.data}
        value={value}
        onChange={onChange}
      />
    </div>
  );
}
