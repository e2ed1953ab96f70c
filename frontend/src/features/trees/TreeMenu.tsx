import { useState } from "react";
import { useMatch, useNavigate } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useEdit, useOutline } from "@/api/queries";
import type { TreeSummary } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { printName, storedName } from "@/drawing/names";
import { FormDialog } from "@/ui/FormDialog";
import { NameDialog } from "@/ui/NameDialog";
import { useUndoNotice } from "@/ui/undoable";
import { FamilyField, familyNamed } from "./FamilyField";
import { RowMenu } from "./RowMenu";
import { useUnsavedTrees } from "./unsaved";

export function TreeMenu({ tree }: { tree: TreeSummary }) {
  return (
    <RowMenu
      kind="tree"
      name={tree.name}
      edits={{
        "Rename…": (close) => <Rename tree={tree} onClose={close} />,
        "Duplicate…": (close) => <Duplicate tree={tree} onClose={close} />,
        "Move to another family…": (close) => <Move tree={tree} onClose={close} />,
        "Delete…": (close) => <Delete tree={tree} onClose={close} />,
      }}
    />
  );
}

interface DialogProps {
  tree: TreeSummary;
  onClose: () => void;
}

function useFamilyName(family: number) {
  return useState(useOutline().data?.families.find((each) => each.id === family)?.name ?? "");
}

function usePatch({ id }: TreeSummary) {
  return useEdit(
    async (at, to: { name: string } | { family: string }) => {
      const body =
        "name" in to ? { name: storedName(to.name) } : { family: await familyNamed(at, to.family) };
      return unwrap(api.PATCH(`${AT}/trees/{id}/`, { params: { path: { ...at, id } }, body }));
    },
    { quiet: true },
  ).mutateAsync;
}

function Rename({ tree, onClose }: DialogProps) {
  const patch = usePatch(tree);
  return (
    <NameDialog
      title={`Rename ${printName(tree.name)}`}
      action="Rename"
      name={tree.name}
      hint="Lexicon entries that name the tree follow."
      onSubmit={(name) => patch({ name })}
      onClose={onClose}
    />
  );
}

function Move({ tree, onClose }: DialogProps) {
  const patch = usePatch(tree);
  const [family, setFamily] = useFamilyName(tree.family);
  return (
    <FormDialog
      title={`Move ${printName(tree.name)}`}
      action="Move"
      disabled={!family.trim()}
      onSubmit={() => patch({ family })}
      onClose={onClose}
    >
      <FamilyField data-autofocus value={family} onChange={setFamily} />
      <span className="muted">
        A word that selects a whole family takes the trees that are in it.
      </span>
    </FormDialog>
  );
}

function Duplicate({ tree, onClose }: DialogProps) {
  const { id, name } = tree;
  const [family, setFamily] = useFamilyName(tree.family);
  const unsaved = useUnsavedTrees().has(id);
  const navigate = useNavigate();
  const paths = usePaths();
  const duplicate = useEdit(
    async (at, copy: string) => {
      const body = { name: storedName(copy), family: await familyNamed(at, family) };
      return unwrap(
        api.POST(`${AT}/trees/{id}/duplicate/`, { params: { path: { ...at, id } }, body }),
      );
    },
    { quiet: true },
  );
  return (
    <NameDialog
      title={`Duplicate ${printName(name)}`}
      action="Duplicate"
      name={`${name}-copy`}
      hint={unsaved ? "The copy is of the saved version, without your unsaved work." : undefined}
      disabled={!family.trim()}
      onSubmit={async (copy) =>
        navigate(paths.tree((await duplicate.mutateAsync(copy)).id), { state: { focus: true } })
      }
      onClose={onClose}
    >
      <FamilyField value={family} onChange={setFamily} />
    </NameDialog>
  );
}

function Delete({ tree: { id, name, family }, onClose }: DialogProps) {
  const isOpen = useMatch(`/g/:grammar/:ref/trees/${id}`);
  const navigate = useNavigate();
  const paths = usePaths();
  const offerUndo = useUndoNotice();
  const remove = useEdit(
    async (at) => {
      offerUndo(await unwrap(api.DELETE(`${AT}/trees/{id}/`, { params: { path: { ...at, id } } })));
      if (isOpen) await navigate(paths.family(family));
    },
    { quiet: true },
  );
  return (
    <FormDialog
      title={`Delete ${printName(name)}?`}
      action="Delete"
      danger
      onSubmit={remove.mutateAsync}
      onClose={onClose}
    >
      It is also taken out of the lexicon entries that name it. You can undo this.
    </FormDialog>
  );
}
