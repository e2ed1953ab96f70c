import { Button, Stack } from "@mantine/core";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery, useEdit } from "@/api/queries";
import { when } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Loaded } from "@/ui/states";
import type { Editor } from "../editor/useEditor";
import { same } from "../model/nodes";
import { VersionDiff } from "./VersionDiff";

/** A tree's saved versions, newest first, each against the one before it. */
export function History({ editor, onRestored }: { editor: Editor; onRestored: () => void }) {
  const { id, writable, session, dispatch } = editor;
  const page = usePage(10);
  const history = useAtQuery(
    ["history", id, page.query],
    (at) =>
      unwrap(
        api.GET(`${AT}/trees/{id}/history/`, {
          params: { path: { ...at, id }, query: page.query },
        }),
      ),
    { keep: true },
  );
  const restore = useEdit(async (at, version: number) => {
    const request = { params: { path: { ...at, id } }, body: { version } };
    const { etag, tree } = await unwrap(api.POST(`${AT}/trees/{id}/restore/`, request));
    // What was in the editor stays within reach of Undo.
    dispatch({ type: "rebase", base: { etag, tree }, work: { tree } });
    onRestored();
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className="pane-body" aria-label="History" tabIndex={0}>
      <Loaded query={history}>
        {({ count, results }) => (
          <Stack className="page">
            {results.map((each) => (
              <article key={each.version} className="card">
                <div className="pane-bar">
                  <span className="chip">
                    {each.revision ? `Revision ${each.revision}` : "Draft"}
                  </span>
                  <span className="ellipsis spacer">{each.summary}</span>
                  <span className="muted">
                    {[each.author, when(each.created)].filter(Boolean).join(" · ")}
                  </span>
                  {writable && each.tree && !same(each.tree, session.base.tree) && (
                    <Button
                      variant="default"
                      size="compact-xs"
                      disabled={restore.isPending}
                      onClick={() => restore.mutate(each.version)}
                    >
                      Restore
                    </Button>
                  )}
                </div>
                <VersionDiff before={each.previous_text ?? ""} after={each.text ?? ""} />
              </article>
            ))}
            <Pager page={page} count={count} />
          </Stack>
        )}
      </Loaded>
    </section>
  );
}
