import { Button } from "@mantine/core";
import { Link } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useEdit } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { VersionDiff } from "@/features/trees/history/VersionDiff";
import { TextDiff } from "@/ui/TextDiff";
import { useUndoNotice } from "@/ui/undoable";

export function ChangeCard({
  row,
  revertible,
}: {
  row: Schemas["RowChange"];
  revertible: boolean;
}) {
  const { id, kind, change, before, after } = row;
  const paths = usePaths();
  const offerUndo = useUndoNotice();
  const revert = useEdit(async (at) => {
    const { edit } = await unwrap(
      api.POST(`${AT}/changes/{id}/revert/`, { params: { path: { ...at, id } } }),
    );
    if (edit) offerUndo(edit);
  });
  const name = kind === "tree" ? printName(row.name) : row.name;
  const link =
    after && (kind === "tree" ? paths.tree(id) : kind === "family" ? paths.family(id) : null);
  const Diff = kind === "tree" ? VersionDiff : TextDiff;
  const moved = before && after && before.family !== after.family;
  return (
    <article className="card" aria-label={`${kind} ${name}`}>
      <div className="pane-bar">
        <span className="chip" data-change={change}>
          {change}
        </span>
        <span className="muted">{kind}</span>
        <h2 className="print ellipsis">{link ? <Link to={link}>{name}</Link> : name}</h2>
        <span className="muted ellipsis spacer">
          {moved && `from ${before.family} to ${after.family}`}
        </span>
        {revertible && (
          <Button
            variant="default"
            size="compact-xs"
            loading={revert.isPending}
            onClick={() => revert.mutate()}
          >
            Revert
          </Button>
        )}
      </div>
      {before?.text !== after?.text && (
        <Diff before={before?.text ?? ""} after={after?.text ?? ""} />
      )}
    </article>
  );
}
