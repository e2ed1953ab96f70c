import { Button, Textarea } from "@mantine/core";
import { useState } from "react";
import { api, GRAMMAR, unwrap } from "@/api/client";
import { useSharedEdit } from "@/api/queries";
import { useHasRole, useOverview } from "@/app/workspace";
import { CommitDialog, DiscardDialog } from "@/features/changes/DraftDialogs";
import { useSession } from "@/features/session/session";
import { FormDialog } from "@/ui/FormDialog";
import type { Review } from "./ReviewItem";

export function ReviewActions({ review }: { review: Review }) {
  const { writable, grammar } = useOverview();
  const own = useSession().data?.user?.name === review.draft.author;
  const reviewer = useHasRole("reviewer");
  const [dialog, setDialog] = useState<"approve" | "refuse" | "merge" | "close" | null>(null);
  const close = () => setDialog(null);
  if (grammar.archived) return null;
  const action = (opens: typeof dialog, label: string) => (
    <Button variant="default" size="compact-sm" flex="none" onClick={() => setDialog(opens)}>
      {label}
    </Button>
  );
  return (
    <>
      {writable && action("close", "Close…")}
      {reviewer && !own && action("refuse", "Request changes…")}
      {reviewer && !own && action("approve", "Approve…")}
      {(reviewer || writable) && (
        <Button
          size="compact-sm"
          flex="none"
          disabled={review.blockers.length > 0}
          onClick={() => setDialog("merge")}
        >
          Merge…
        </Button>
      )}
      {(dialog === "approve" || dialog === "refuse") && (
        <DecisionDialog review={review} approves={dialog === "approve"} onClose={close} />
      )}
      {dialog === "merge" && <CommitDialog message={review.title} onClose={close} />}
      {dialog === "close" && <DiscardDialog onClose={close} />}
    </>
  );
}

function DecisionDialog({
  review,
  approves,
  onClose,
}: {
  review: Review;
  approves: boolean;
  onClose: () => void;
}) {
  // The decision is on the draft as it was shown, even if it changes while this is open.
  const [stamp] = useState(useOverview().stamp);
  const [text, setText] = useState("");
  const params = { path: { grammar: review.grammar, review: review.id } };
  const decide = useSharedEdit(
    () =>
      unwrap(
        api.POST(`${GRAMMAR}/reviews/{review}/decisions/`, {
          params,
          body: { approves, text, stamp },
        }),
      ),
    { quiet: true },
  );
  const action = approves ? "Approve" : "Request changes";
  return (
    <FormDialog title={action} action={action} onSubmit={decide.mutateAsync} onClose={onClose}>
      <Textarea
        label={approves ? "Remark" : "What should change"}
        data-autofocus
        autosize
        minRows={3}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </FormDialog>
  );
}
