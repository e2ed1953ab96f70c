import { Menu } from "@mantine/core";
import { Ellipsis } from "lucide-react";
import { useState } from "react";
import { Link, useMatch, useNavigate } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useEdit, useOutline } from "@/api/queries";
import type { TreeSummary } from "@/api/types";
import { useOverview, usePaths } from "@/app/workspace";
import { printName, storedName } from "@/drawing/names";
import { FormDialog } from "@/ui/FormDialog";
import { IconButton } from "@/ui/IconButton";
import { NameDialog } from "@/ui/NameDialog";
import { useUndoNotice } from "@/ui/undoable";
import { FamilyField, familyNamed } from "./FamilyField";
import { useUnsavedTrees } from "./unsaved";

const DIALOGS = { Rename, Duplicate, Move, Delete };

export function TreeMenu({ tree }: { tree: TreeSummary }) {
  const { writable } = useOverview();
  const [open, setOpen] = useState<keyof typeof DIALOGS | null>(null);
  const Dialog = open && DIALOGS[open];
  const uses = usePaths().page("search", { uses: "tree", name: tree.name });
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <IconButton icon={Ellipsis} label={`Actions for ${printName(tree.name)}`} />
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} to={uses}>
            Where is it used?
          </Menu.Item>
          {writable && (
            <>
              <Menu.Divider />
              <Menu.Item onClick={() => setOpen("Rename")}>Rename…</Menu.Item>
              <Menu.Item onClick={() => setOpen("Duplicate")}>Duplicate…</Menu.Item>
              <Menu.Item onClick={() => setOpen("Move")}>Move to another family…</Menu.Item>
              <Menu.Item color="red" onClick={() => setOpen("Delete")}>
                Delete…
              </Menu.Item>
            </>
          )}
        </Menu.Dropdown>
      </Menu>
      {Dialog && <Dialog tree={tree} onClose={() => setOpen(null)} />}
    </>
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
