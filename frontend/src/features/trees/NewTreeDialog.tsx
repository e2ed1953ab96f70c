import { Group, Radio } from "@mantine/core";
import { useState } from "react";
import { useNavigate } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useEdit, useOutline } from "@/api/queries";
import type { Tree } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { storedName } from "@/drawing/names";
import { NameDialog } from "@/ui/NameDialog";
import { FamilyField, familyNamed } from "./FamilyField";
import { newNode } from "./model/nodes";

const SHAPES = {
  initial: newNode("S", "inner", { children: [newNode("V", "anchor")] }),
  auxiliary: newNode("VP", "inner", {
    subscript: "r",
    children: [
      newNode("VP", "foot", { subscript: "f", no_adjunction: true }),
      newNode("Ad", "anchor"),
    ],
  }),
};

interface NewTreeDialogProps {
  family?: number;
  /** Its content, if it is not to start from a skeleton. */
  tree?: Tree;
  onCreated?: () => void;
  onClose: () => void;
}

export function NewTreeDialog({ family, tree, onCreated, onClose }: NewTreeDialogProps) {
  const families = useOutline().data?.families ?? [];
  const [typedFamily, setFamily] = useState<string | null>(null);
  const familyName =
    typedFamily ?? (families.find((each) => each.id === family) ?? families[0])?.name ?? "";
  const [shape, setShape] = useState<keyof typeof SHAPES>("initial");
  const navigate = useNavigate();
  const paths = usePaths();
  const create = useEdit(
    async (path, name: string) => {
      const content = tree ?? { root: SHAPES[shape], equations: "", comment: "", extras: [] };
      const body = {
        family: await familyNamed(path, familyName),
        tree: { ...content, name: storedName(name) },
      };
      return unwrap(api.POST(`${AT}/trees/`, { params: { path }, body }));
    },
    { quiet: true },
  );
  return (
    <NameDialog
      title="New tree"
      action="Create"
      name={tree?.name}
      hint="A name that starts with alpha or beta is shown with α or β."
      disabled={!familyName.trim()}
      onClose={onClose}
      onSubmit={async (name) => {
        const { id } = await create.mutateAsync(name);
        onCreated?.();
        await navigate(paths.tree(id), { state: { focus: true } });
      }}
    >
      <FamilyField value={familyName} onChange={setFamily} />
      {!tree && (
        <Radio.Group label="Start as" value={shape} onChange={(to) => setShape(to as typeof shape)}>
          <Group mt={4}>
            <Radio value="initial" label="An initial tree" />
            <Radio value="auxiliary" label="An auxiliary tree" />
          </Group>
        </Radio.Group>
      )}
    </NameDialog>
  );
}
