import { Button, Menu } from "@mantine/core";
import { CalendarClock, Ellipsis, Play } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { allPages, api, unwrap } from "@/api/client";
import { useAt } from "@/api/queries";
import { usePaths, useUrlState } from "@/app/workspace";
import { FormDialog } from "@/ui/FormDialog";
import { when } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { notifyError } from "@/ui/notify";
import { Loaded } from "@/ui/states";
import { RUNS, SUITES, type Suite, useMayEditSuites, useRuns, useSuiteEdit } from "./api";
import { Dashboard } from "./Dashboard";
import { Items } from "./Items";
import { RunList } from "./RunList";
import { RunView } from "./RunView";
import { ScheduleDialog } from "./ScheduleDialog";
import { SuiteDialog } from "./SuiteDialog";

const TABS = { results: "Results", dashboard: "Dashboard", runs: "Runs", sentences: "Sentences" };

export function SuiteView({ suite }: { suite: Suite }) {
  const paths = usePaths();
  const runs = useRuns(suite.id);
  const mayEdit = useMayEditSuites();
  const [tab] = useUrlState("tab", runs.data?.length === 0 ? "sentences" : "results");
  return (
    <>
      <div className="pane-bar view-bar">
        <h2 className="row-title ellipsis">{suite.name}</h2>
        <nav className="view-tabs spacer" aria-label={suite.name}>
          {Object.entries(TABS).map(([name, title]) => (
            <Link
              key={name}
              to={paths.page("suites", { suite: suite.id, tab: name })}
              aria-current={name === tab ? "page" : undefined}
            >
              {title}
            </Link>
          ))}
        </nav>
        {mayEdit && <Actions suite={suite} />}
      </div>
      <Loaded query={runs}>
        {(all) => {
          if (tab === "sentences") return <Items suite={suite} />;
          if (tab === "runs") return <RunList suite={suite} runs={all} />;
          if (tab === "dashboard") return <Dashboard suite={suite} runs={all} />;
          return <RunView runs={all} />;
        }}
      </Loaded>
    </>
  );
}

function Actions({ suite }: { suite: Suite }) {
  const { grammar, ref } = useAt();
  const paths = usePaths();
  const navigate = useNavigate();
  const [text, setText] = useState<string | null>(null);
  const [dialog, setDialog] = useState<"schedule" | "delete" | null>(null);
  const path = { grammar, id: suite.id };
  const close = () => setDialog(null);
  const remove = useSuiteEdit(() => unwrap(api.DELETE(`${SUITES}/{id}/`, { params: { path } })), {
    quiet: true,
  });
  const start = useSuiteEdit((grammar, verify: boolean) =>
    unwrap(
      api.POST(`${RUNS}/`, {
        params: { path: { grammar } },
        body: { suite: suite.id, ref, verify },
      }),
    ),
  );
  const run = (verify: boolean) =>
    start.mutate(verify, {
      onSuccess: ({ id }) => navigate(paths.page("suites", { suite: suite.id, run: id })),
    });

  async function edit() {
    const items = await allPages((query) =>
      api.GET(`${SUITES}/{id}/items/`, { params: { path, query } }),
    );
    const unwritable = items.find(({ starred, text }) => !starred && /^[#;]/.test(text));
    if (unwritable) {
      throw new Error(
        `Sentence ${unwritable.position} would be read as a comment. Edit the suite's file and import it again.`,
      );
    }
    setText(items.map(({ starred, text }) => `${starred ? "*" : ""}${text}\n`).join(""));
  }

  return (
    <>
      <Button
        variant="default"
        flex="none"
        leftSection={<CalendarClock size={14} />}
        onClick={() => setDialog("schedule")}
      >
        {suite.schedule ? `Next: ${when(suite.schedule.due)}` : "Schedule…"}
      </Button>
      <Button
        flex="none"
        leftSection={<Play size={13} />}
        disabled={suite.items === 0}
        loading={start.isPending}
        onClick={() => run(false)}
      >
        Run
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <IconButton icon={Ellipsis} label={`Actions for ${suite.name}`} />
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => run(true)}>Run, and check with the reference parser</Menu.Item>
          <Menu.Item onClick={() => edit().catch(notifyError)}>Edit…</Menu.Item>
          <Menu.Item color="red" onClick={() => setDialog("delete")}>
            Delete…
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {text !== null && <SuiteDialog suite={{ ...suite, text }} onClose={() => setText(null)} />}
      {dialog === "schedule" && <ScheduleDialog suite={suite} onClose={close} />}
      {dialog === "delete" && (
        <FormDialog
          title={`Delete ${suite.name}?`}
          action="Delete"
          danger
          onSubmit={() => remove.mutateAsync()}
          onClose={close}
        >
          Its sentences, preferred derivations and schedule cannot be brought back.
        </FormDialog>
      )}
    </>
  );
}
