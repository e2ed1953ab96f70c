import { TextInput } from "@mantine/core";
import { useState } from "react";
import { AT, api, unwrap } from "@/api/client";
import { useEdit } from "@/api/queries";
import { useOverview } from "@/app/workspace";
import { useUnsavedTrees } from "@/features/trees/unsaved";
import { FormDialog } from "@/ui/FormDialog";
import { counted } from "@/ui/format";

export function CommitDialog({ onClose }: { onClose: () => void }) {
  const { stamp, grammar } = useOverview();
  const unsaved = useUnsavedTrees().size;
  const [message, setMessage] = useState("");
  const commit = useEdit(
    (path) => unwrap(api.POST(`${AT}/commit/`, { params: { path }, body: { message, stamp } })),
    { quiet: true },
  );
  return (
    <FormDialog
      title={`Make revision ${grammar.head + 1}`}
      action="Make it"
      disabled={!message.trim()}
      onSubmit={commit.mutateAsync}
      onClose={onClose}
    >
      <TextInput
        label="What changed, and why"
        data-autofocus
        value={message}
        onChange={(event) => setMessage(event.target.value)}
      />
      {unsaved > 0 && (
        <div className="notice" data-tone="warning">
          Your unsaved work on {counted(unsaved, "tree")} will not be in it.
        </div>
      )}
    </FormDialog>
  );
}

export function DiscardDialog({ onClose }: { onClose: () => void }) {
  const { changes, grammar } = useOverview();
  const discard = useEdit((path) => unwrap(api.POST(`${AT}/discard/`, { params: { path } })), {
    quiet: true,
  });
  return (
    <FormDialog
      title="Discard the draft?"
      action="Discard"
      danger
      onSubmit={discard.mutateAsync}
      onClose={onClose}
    >
      You go back to revision {grammar.head}. The draft, with its {counted(changes, "change")}, can
      still be read but no longer edited.
    </FormDialog>
  );
}
