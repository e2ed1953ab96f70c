import { Stack } from "@mantine/core";
import { Link } from "react-router";
import { api, GRAMMAR, unwrap } from "@/api/client";
import { useAt, useSharedQuery } from "@/api/queries";
import { useHasRole, usePageTitle, usePaths } from "@/app/workspace";
import { when } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Section } from "@/ui/Section";
import { Loaded } from "@/ui/states";
import { Invitations, Members } from "./Members";
import { Rules } from "./Rules";

export default function TeamPage() {
  usePageTitle("Team");
  const owner = useHasRole("owner");
  return (
    <>
      <div className="pane-bar view-bar">
        <h1 className="view-title">Team</h1>
      </div>
      <div className="pane-body">
        <Stack className="page" maw={860}>
          <Members />
          {owner && <Invitations />}
          <Rules />
          <Activity />
        </Stack>
      </div>
    </>
  );
}

function Activity() {
  const { grammar } = useAt();
  const paths = usePaths();
  const page = usePage(15);
  const log = useSharedQuery(["activity", grammar, page.query], () =>
    unwrap(api.GET(`${GRAMMAR}/activity/`, { params: { path: { grammar }, query: page.query } })),
  );
  return (
    <Section title="Activity" tools={<Pager page={page} count={log.data?.count ?? 0} />}>
      <Loaded query={log}>
        {({ results }) => (
          <ul className="rows">
            {results.length === 0 && <li className="muted">Nothing yet.</li>}
            {results.map(({ id, actor, text, path, created }) => (
              <li key={id}>
                <span className="spacer">
                  <strong>{actor}</strong> {path ? <Link to={paths.page(path)}>{text}</Link> : text}
                </span>
                <span className="muted">{when(created)}</span>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Section>
  );
}
