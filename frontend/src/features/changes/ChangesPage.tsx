import { Button } from "@mantine/core";
import { GitCompareArrows } from "lucide-react";
import { useState } from "react";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import { useOverview, usePageTitle } from "@/app/workspace";
import { counted } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Split } from "@/ui/Split";
import { Empty, Loaded } from "@/ui/states";
import { ChangeCard } from "./ChangeCard";
import { CommitDialog, DiscardDialog } from "./DraftDialogs";
import { Edits, Revisions } from "./Logs";
import "./changes.css";

/** How a draft differs from its base, or a revision from the one before, and what led there. */
export default function ChangesPage() {
  usePageTitle("Changes");
  const { draft, revision, writable, changes: drafted } = useOverview();
  const [dialog, setDialog] = useState<"commit" | "discard" | null>(null);
  const page = usePage(20);
  const changes = useAtQuery(
    ["changes", page.query],
    (path) => unwrap(api.GET(`${AT}/changes/`, { params: { path, query: page.query } })),
    { keep: true },
  );
  const editable = writable && draft !== null;
  const close = () => setDialog(null);
  return (
    <Split name="the changes" share={72}>
      <div className="pane">
        <div className="pane-bar view-bar">
          <h1 className="view-title">
            {draft ? `Draft on revision ${revision}` : `Revision ${revision}`}
          </h1>
          {changes.data && changes.data.count > 0 && (
            <span className="muted">
              {counted(changes.data.count, "change")}
              {!draft && ` since revision ${revision - 1}`}
            </span>
          )}
          <span className="spacer" />
          <Pager page={page} count={changes.data?.count ?? 0} />
          {editable && (
            <>
              <Button variant="default" size="compact-sm" onClick={() => setDialog("discard")}>
                Discard…
              </Button>
              <Button
                size="compact-sm"
                disabled={drafted === 0}
                onClick={() => setDialog("commit")}
              >
                Make a revision…
              </Button>
            </>
          )}
        </div>
        <Loaded query={changes}>
          {({ results }) =>
            results.length === 0 ? (
              <Empty icon={GitCompareArrows} title="No changes">
                {writable && (
                  <p>
                    What you save goes into a draft, and is shown here until you make a revision of
                    it.
                  </p>
                )}
              </Empty>
            ) : (
              // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
              <section className="pane-body changes" aria-label="Changes" tabIndex={0}>
                {results.map((each) => (
                  <ChangeCard key={each.id} row={each} revertible={editable} />
                ))}
              </section>
            )
          }
        </Loaded>
        {dialog === "commit" && <CommitDialog onClose={close} />}
        {dialog === "discard" && <DiscardDialog onClose={close} />}
      </div>
      <aside className="pane logs">
        {draft && <Edits />}
        <Revisions />
      </aside>
    </Split>
  );
}
