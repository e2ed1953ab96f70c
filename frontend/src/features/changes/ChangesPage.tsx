import { GitCompareArrows } from "lucide-react";
import { Route, Routes } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import { useOverview, usePageTitle, useRefName } from "@/app/workspace";
import { ComparePage } from "@/features/compare/ComparePage";
import { counted } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Split } from "@/ui/Split";
import { Empty, Loaded } from "@/ui/states";
import { BehindNotice } from "./BehindNotice";
import { ChangeCard } from "./ChangeCard";
import { ConflictsPage } from "./ConflictsPage";
import { DraftActions } from "./DraftActions";
import { Edits, Revisions } from "./Logs";
import "./changes.css";

export default function ChangesPage() {
  return (
    <Routes>
      <Route index element={<Changes />} />
      <Route path="compare" element={<ComparePage />} />
      <Route path="conflicts" element={<ConflictsPage />} />
    </Routes>
  );
}

/** How a draft differs from its base, or a revision from the one before, and what led there. */
function Changes() {
  usePageTitle("Changes");
  const { draft, revision, writable } = useOverview();
  const name = useRefName();
  const page = usePage(20);
  const changes = useAtQuery(
    ["changes", page.query],
    (path) => unwrap(api.GET(`${AT}/changes/`, { params: { path, query: page.query } })),
    { keep: true },
  );
  const editable = writable && draft !== null;
  return (
    <Split name="the changes" share={72}>
      <div className="pane">
        <div className="pane-bar view-bar">
          <h1 className="view-title ellipsis">{draft?.name || name}</h1>
          {changes.data && changes.data.count > 0 && (
            <span className="muted">
              {counted(changes.data.count, "change")}
              {!draft && ` since revision ${revision - 1}`}
            </span>
          )}
          <span className="spacer" />
          <Pager page={page} count={changes.data?.count ?? 0} />
          <DraftActions />
        </div>
        <BehindNotice />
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
      </div>
      <aside className="pane logs">
        {draft && <Edits />}
        <Revisions />
      </aside>
    </Split>
  );
}
