import { useNetwork } from "@mantine/hooks";
import { GitBranch, Lock } from "lucide-react";
import { Suspense } from "react";
import { Link, NavLink, Outlet, useMatch } from "react-router";
import { useAt, useOverviewQuery } from "@/api/queries";
import { DownloadButton } from "@/features/grammars/DownloadButton";
import { counted } from "@/ui/format";
import { Loaded, Loading } from "@/ui/states";
import { pages, slots } from "./registry";
import { TopBar } from "./TopBar";
import { OverviewContext, pathsOf, useOverview, usePaths, useRefName } from "./workspace";

/** The frame around every view of a grammar. */
export function Shell() {
  const query = useOverviewQuery();
  const at = useAt();
  if (!query.data) {
    return (
      <div className="app">
        <TopBar />
        <main className="pane">
          <Loaded query={query}>{() => null}</Loaded>
        </main>
      </div>
    );
  }
  return (
    <OverviewContext value={query.data} key={`${at.grammar}/${at.ref}`}>
      <div className="app">
        <a className="skip" href="#view">
          Skip to the view
        </a>
        <TopBar>
          <span className="muted">/</span>
          <span className="top-grammar ellipsis">{query.data.grammar.name}</span>
          <div className="top-middle">{slots.Palette && <slots.Palette />}</div>
          <Standing />
          <DownloadButton />
        </TopBar>
        <div className="pane-row">
          <Rail />
          <View />
        </div>
      </div>
    </OverviewContext>
  );
}

function View() {
  const path = useMatch("/g/:grammar/:ref/:page/*")?.params.page;
  return (
    <main className="pane" id="view" tabIndex={-1}>
      <Suspense key={path} fallback={<Loading />}>
        <Outlet />
      </Suspense>
    </main>
  );
}

function Rail() {
  const paths = usePaths();
  return (
    <nav className="rail" aria-label="Views">
      {pages.map(({ path, title, icon: Icon }) => (
        <NavLink key={path} to={paths.page(path)}>
          <Icon size={18} strokeWidth={1.6} />
          {title}
        </NavLink>
      ))}
    </nav>
  );
}

/** Which revision or draft is open. */
function Standing() {
  const { changes, draft, writable, grammar } = useOverview();
  const at = useAt();
  const { online } = useNetwork();
  const name = useRefName();
  return (
    <>
      {!online && (
        <span className="chip" data-change="removed" role="status">
          Offline
        </span>
      )}
      <Link className="top-standing" to={pathsOf(at).page("changes")}>
        {writable ? <GitBranch size={14} /> : <Lock size={14} />}
        {writable ? name : `${name}, ${grammar.archived ? "archived" : "read-only"}`}
        {draft && changes > 0 && (
          <span className="chip" data-change="changed">
            {counted(changes, "change")}
          </span>
        )}
      </Link>
      {at.ref !== "work" && (
        <Link to={pathsOf({ ...at, ref: "work" }).page("trees")}>Back to my work</Link>
      )}
    </>
  );
}
