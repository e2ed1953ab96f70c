import { Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useNavigate } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery, useEdit } from "@/api/queries";
import { useOverview } from "@/app/workspace";
import { reviewUrl } from "@/features/reviews/ReviewItem";
import { useUnsavedTrees } from "@/features/trees/unsaved";
import { FormDialog } from "@/ui/FormDialog";
import { counted } from "@/ui/format";

export function SubmitDialog({ onClose }: { onClose: () => void }) {
  const [title, setTitle] = useState(useOverview().draft?.name ?? "");
  const [description, setDescription] = useState("");
  const navigate = useNavigate();
  // A worker compares the entries while the title is typed; the review joins that job.
  useAtQuery(["compare", "ahead"], (path) =>
    unwrap(api.GET(`${AT}/compare/hpsg/`, { params: { path } })),
  );
  const submit = useEdit(
    (path) => unwrap(api.POST(`${AT}/submit/`, { params: { path }, body: { title, description } })),
    { quiet: true },
  );
  return (
    <FormDialog
      title="Submit for review"
      action="Submit"
      disabled={!title.trim()}
      onSubmit={async () => navigate(reviewUrl(await submit.mutateAsync()))}
      onClose={onClose}
    >
      <TextInput
        label="Title"
        data-autofocus
        value={title}
        onChange={(event) => setTitle(event.target.value)}
      />
      <Textarea
        label="Description"
        autosize
        minRows={3}
        value={description}
        onChange={(event) => setDescription(event.target.value)}
      />
      <UnsavedWarning />
    </FormDialog>
  );
}

function UnsavedWarning() {
  const unsaved = useUnsavedTrees().size;
  if (unsaved === 0) return null;
  return (
    <div className="notice" data-tone="warning">
      Your unsaved work on {counted(unsaved, "tree")} will not be in it.
    </div>
  );
}

export function CommitDialog({
  message: first = "",
  onClose,
}: {
  message?: string;
  onClose: () => void;
}) {
  const { stamp, grammar } = useOverview();
  const [message, setMessage] = useState(first);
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
      <UnsavedWarning />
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
