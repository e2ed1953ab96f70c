import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { type At, useAt, useAtQuery, useUndoEdit } from "@/api/queries";
import { pathsOf, useOverview } from "@/app/workspace";
import { counted, when } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { Pager, usePage } from "@/ui/Pager";
import { Loaded } from "@/ui/states";

interface LogProps<Row> {
  title: string;
  read: (
    at: At,
    query: { offset: number; limit: number },
  ) => Promise<{ count: number; results: Row[] }>;
  children: (row: Row) => ReactNode;
}

function Log<Row>({ title, read, children }: LogProps<Row>) {
  const page = usePage(30);
  const log = useAtQuery(["log", title, page.query], (at) => read(at, page.query), { keep: true });
  return (
    <section className="pane" aria-label={title}>
      <div className="pane-bar view-bar">
        <h2 className="pane-title spacer">{title}</h2>
        <Pager page={page} count={log.data?.count ?? 0} />
      </div>
      <Loaded query={log}>
        {({ results }) => (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
          <ul className="pane-body rows" tabIndex={0}>
            {results.map(children)}
          </ul>
        )}
      </Loaded>
    </section>
  );
}

/** The draft's steps. Any of them can be undone, unless a later one changed the same rows. */
export function Edits() {
  const { writable } = useOverview();
  const undo = useUndoEdit();
  return (
    <Log
      title="Edits in this draft"
      read={(path, query) => unwrap(api.GET(`${AT}/edits/`, { params: { path, query } }))}
    >
      {({ step, summary, rows, created }) => (
        <li key={step}>
          <div className="log-text">
            {summary}
            <small>
              {rows > 1 && `${counted(rows, "row")} · `}
              {when(created)}
            </small>
          </div>
          {writable && (
            <IconButton
              icon={Undo2}
              label={`Undo: ${summary}`}
              disabled={undo.isPending}
              onClick={() => undo.mutate(step)}
            />
          )}
        </li>
      )}
    </Log>
  );
}

export function Revisions() {
  const { grammar } = useAt();
  const path = { grammar };
  const changesAt = (ref: string) => pathsOf({ grammar, ref }).page("changes");
  const discarded = useAtQuery(["discarded"], async () => {
    const { results } = await unwrap(
      api.GET("/api/v1/grammars/{grammar}/drafts/", { params: { path } }),
    );
    return results.filter((each) => each.state === "discarded");
  });
  return (
    <Log
      title="Revisions"
      read={(_, query) =>
        unwrap(api.GET("/api/v1/grammars/{grammar}/revisions/", { params: { path, query } }))
      }
    >
      {({ number, message, author, created }) => (
        <li key={number}>
          <span className="chip">{number}</span>
          <div className="log-text">
            <Link to={changesAt(`r${number}`)}>{message}</Link>
            <small>
              {author} · {when(created)}
            </small>
            {discarded.data
              ?.filter((each) => each.base === number)
              .map((each) => (
                <small key={each.id}>
                  <Link to={changesAt(`d${each.id}`)}>Discarded draft of {when(each.created)}</Link>
                </small>
              ))}
          </div>
        </li>
      )}
    </Log>
  );
}
