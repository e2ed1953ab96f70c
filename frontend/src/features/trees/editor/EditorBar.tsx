import { Button } from "@mantine/core";
import { History } from "lucide-react";
import { Link } from "react-router";
import type { TreeRow } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { MOD } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { CLASSES, type TreeClass } from "../classes";
import { walk } from "../model/nodes";
import { TreeMenu } from "../TreeMenu";
import type { Editor } from "./useEditor";

interface EditorBarProps {
  row: TreeRow;
  editor: Editor;
  treeClass: TreeClass;
  saving: boolean;
  history: boolean;
  onHistory: (open: boolean) => void;
  onSave: () => void;
}

export function EditorBar({
  row,
  editor,
  treeClass,
  saving,
  history,
  onHistory,
  onSave,
}: EditorBarProps) {
  const { tree, dirty, writable, dispatch } = editor;
  const auxiliary = walk(tree.root).some(([, node]) => node.kind === "foot");
  return (
    <div className="pane-bar view-bar">
      <Link className="crumb ellipsis" to={usePaths().family(row.family)}>
        {row.family_name}
      </Link>
      <span className="muted">/</span>
      <h1 className="view-title ellipsis">{printName(row.name)}</h1>
      <span className="chip">{auxiliary ? "auxiliary" : "initial"}</span>
      <span className="chip" title={CLASSES[treeClass]}>
        Class {treeClass}
      </span>
      {row.change && (
        <span className="chip" data-change={row.change}>
          {row.change} in draft
        </span>
      )}
      <span className="spacer" />
      {writable && (
        <>
          <span className="muted save-state" role="status">
            {dirty ? "Unsaved" : "Saved"}
          </span>
          {dirty && (
            <Button
              variant="default"
              size="compact-sm"
              onClick={() =>
                dispatch({
                  type: "rebase",
                  base: { etag: row.etag, tree: row.tree },
                  work: { tree: row.tree },
                })
              }
            >
              Revert
            </Button>
          )}
          <Button
            size="compact-sm"
            title={`${MOD}+S`}
            disabled={!dirty}
            loading={saving}
            onClick={onSave}
          >
            Save
          </Button>
        </>
      )}
      <IconButton
        icon={History}
        label="History"
        pressed={history}
        onClick={() => onHistory(!history)}
      />
      <TreeMenu tree={row} />
    </div>
  );
}
