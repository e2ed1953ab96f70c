import { Button, Menu, Modal } from "@mantine/core";
import { Ellipsis } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { api, GRAMMAR, unwrap } from "@/api/client";
import { useSharedEdit } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { pathsOf, useHasRole, useOverview, usePaths } from "@/app/workspace";
import { ImportCard } from "@/features/grammars/ImportCard";
import { IconButton } from "@/ui/IconButton";
import { NameDialog } from "@/ui/NameDialog";
import { CommitDialog, DiscardDialog, SubmitDialog } from "./DraftDialogs";

type Dialog = "submit" | "commit" | "discard" | "import" | "draft";

/** What can be done with the open draft or revision as a whole. */
export function DraftActions() {
  const { grammar, draft, revision, writable, changes, needs_review: needsReview } = useOverview();
  const author = useHasRole("author") && !grammar.archived;
  const paths = usePaths();
  const navigate = useNavigate();
  const [dialog, setDialog] = useState<Dialog | null>(null);
  const close = () => setDialog(null);
  const path = { grammar: grammar.id };
  const open = ({ id }: Schemas["Draft"]) =>
    navigate(pathsOf({ ...path, ref: `d${id}` }).page("changes"));
  const revert = useSharedEdit(() =>
    unwrap(
      api.POST(`${GRAMMAR}/revisions/{number}/revert/`, {
        params: { path: { ...path, number: revision } },
      }),
    ).then(open),
  );
  const unsubmitted = writable && draft && !draft.review;
  const look = (main: boolean) => ({
    size: "compact-sm",
    flex: "none",
    variant: main ? "filled" : "default",
  });
  return (
    <>
      <Button {...look(false)} component={Link} to={paths.page("changes/compare")}>
        Compare
      </Button>
      {draft?.review && (
        <Button {...look(true)} component={Link} to={paths.page(`reviews/${draft.review}`)}>
          Open its review
        </Button>
      )}
      {unsubmitted && (
        <Button {...look(needsReview)} disabled={changes === 0} onClick={() => setDialog("submit")}>
          Submit for review…
        </Button>
      )}
      {unsubmitted && !needsReview && (
        <Button {...look(true)} disabled={changes === 0} onClick={() => setDialog("commit")}>
          Make a revision…
        </Button>
      )}
      {author && (
        <Menu position="bottom-end">
          <Menu.Target>
            <IconButton icon={Ellipsis} label="More actions" />
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={() => setDialog("draft")}>Start another draft…</Menu.Item>
            <Menu.Item onClick={() => setDialog("import")}>Import a version as a draft…</Menu.Item>
            {!draft && revision > 1 && (
              <Menu.Item onClick={() => revert.mutate()}>
                Revert revision {revision} in a new draft
              </Menu.Item>
            )}
            {writable && draft && (
              <Menu.Item color="red" onClick={() => setDialog("discard")}>
                Discard the draft…
              </Menu.Item>
            )}
          </Menu.Dropdown>
        </Menu>
      )}
      {dialog === "submit" && <SubmitDialog onClose={close} />}
      {dialog === "commit" && <CommitDialog message={draft?.name} onClose={close} />}
      {dialog === "discard" && <DiscardDialog onClose={close} />}
      {dialog === "draft" && (
        <NameDialog
          title="Start another draft"
          action="Start"
          hint="It begins at the newest revision. Your other drafts are listed under Reviews."
          onSubmit={(name) =>
            unwrap(api.POST(`${GRAMMAR}/drafts/`, { params: { path }, body: { name } })).then(open)
          }
          onClose={close}
        />
      )}
      <Modal
        opened={dialog === "import"}
        size={720}
        title="Import a version as a draft"
        onClose={close}
      >
        <ImportCard into={grammar.id} />
      </Modal>
    </>
  );
}
