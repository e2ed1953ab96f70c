import { Checkbox, Textarea } from "@mantine/core";
import { useState } from "react";
import { useNavigate } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useEdit } from "@/api/queries";
import type { FamilyRow } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { FormDialog } from "@/ui/FormDialog";
import { counted } from "@/ui/format";
import { NameDialog } from "@/ui/NameDialog";
import { useUndoNotice } from "@/ui/undoable";
import { RowMenu } from "./RowMenu";

export function FamilyMenu({ family }: { family: FamilyRow }) {
  return (
    <RowMenu
      kind="family"
      name={family.name}
      edits={{
        "Rename or describe…": (close) => <FamilyDialog family={family} onClose={close} />,
        "Duplicate…": (close) => <Duplicate family={family} onClose={close} />,
        "Delete…": (close) => <Delete family={family} onClose={close} />,
      }}
    />
  );
}

interface DialogProps {
  family: FamilyRow;
  onClose: () => void;
}

/** Changes a family, or makes one if none is given. */
export function FamilyDialog(props: { family?: FamilyRow; onClose: () => void }) {
  // The version that the form began from, so that another's change is not overwritten unseen.
  const [family] = useState(props.family);
  const [comment, setComment] = useState(family?.comment ?? "");
  const [loose, setLoose] = useState(family?.loose ?? false);
  const navigate = useNavigate();
  const paths = usePaths();
  const save = useEdit(
    (at, name: string) => {
      const body = { name, comment, loose };
      if (!family) return unwrap(api.POST(`${AT}/families/`, { params: { path: at }, body }));
      const params = { path: { ...at, id: family.id }, header: { "If-Match": family.etag } };
      return unwrap(api.PATCH(`${AT}/families/{id}/`, { params, body }));
    },
    { quiet: true },
  );
  return (
    <NameDialog
      title={family ? `Family ${family.name}` : "New family"}
      action={family ? "Save" : "Create"}
      name={family?.name}
      hint={family && "Lexicon entries that name the family follow."}
      onClose={props.onClose}
      onSubmit={async (name) => {
        const { id } = await save.mutateAsync(name);
        if (!family) await navigate(paths.family(id));
      }}
    >
      <Textarea
        label="Comment"
        autosize
        minRows={3}
        maxRows={14}
        value={comment}
        onChange={(event) => setComment(event.target.value)}
      />
      <Checkbox
        label="Loose trees"
        description="The lexicon selects them one by one, not as a family."
        checked={loose}
        onChange={(event) => setLoose(event.target.checked)}
      />
    </NameDialog>
  );
}

function Duplicate({ family: { id, name }, onClose }: DialogProps) {
  const navigate = useNavigate();
  const paths = usePaths();
  const duplicate = useEdit(
    (at, copy: string) =>
      unwrap(
        api.POST(`${AT}/families/{id}/duplicate/`, {
          params: { path: { ...at, id } },
          body: { name: copy },
        }),
      ),
    { quiet: true },
  );
  return (
    <NameDialog
      title={`Duplicate ${name}`}
      action="Duplicate"
      name={`${name}-copy`}
      hint="Each tree's copy has this name after its own."
      onSubmit={async (copy) => navigate(paths.family((await duplicate.mutateAsync(copy)).id))}
      onClose={onClose}
    />
  );
}

function Delete({ family: { id, name, trees }, onClose }: DialogProps) {
  const navigate = useNavigate();
  const paths = usePaths();
  const offerUndo = useUndoNotice();
  const remove = useEdit(
    async (at) => {
      offerUndo(
        await unwrap(api.DELETE(`${AT}/families/{id}/`, { params: { path: { ...at, id } } })),
      );
      await navigate(paths.page("trees"));
    },
    { quiet: true },
  );
  return (
    <FormDialog
      title={`Delete ${name}?`}
      action="Delete"
      danger
      onSubmit={remove.mutateAsync}
      onClose={onClose}
    >
      It goes with its {counted(trees, "tree")}, and is taken out of the lexicon entries that name
      it. You can undo this.
    </FormDialog>
  );
}
