import { Button } from "@mantine/core";
import { CalendarClock, ListChecks, Plus } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import { usePaths, useUrlState } from "@/app/workspace";
import { ViewBar } from "@/features/rows/ViewBar";
import { IconButton } from "@/ui/IconButton";
import { Split } from "@/ui/Split";
import { Empty, Loaded } from "@/ui/states";
import { useMayEditSuites, useSuites } from "./api";
import { SuiteDialog } from "./SuiteDialog";
import { SuiteView } from "./SuiteView";
import "./suites.css";

export default function SuitesPage() {
  const paths = usePaths();
  const [chosen] = useUrlState("suite");
  const [adding, setAdding] = useState(false);
  const mayEdit = useMayEditSuites();
  const query = useSuites();
  const suites = query.data ?? [];
  const suite = suites.find(({ id }) => `${id}` === chosen) ?? suites[0];
  return (
    <>
      <Split name="the list of suites" share={15}>
        <div className="pane">
          <ViewBar title="Suites">
            <span className="spacer" />
            {mayEdit && (
              <IconButton icon={Plus} label="New suite" onClick={() => setAdding(true)} />
            )}
          </ViewBar>
          <nav className="pane-body suites" aria-label="Suites">
            {suites.map(({ id, name, items, schedule }) => (
              <Link
                key={id}
                to={paths.page("suites", { suite: id })}
                aria-current={id === suite?.id || undefined}
              >
                <span className="ellipsis spacer">{name}</span>
                {schedule && <CalendarClock size={13} role="img" aria-label="scheduled" />}
                <span className="muted">{items.toLocaleString("en")}</span>
              </Link>
            ))}
          </nav>
        </div>
        <Loaded query={query}>
          {() =>
            suite ? (
              <SuiteView key={suite.id} suite={suite} />
            ) : (
              <Empty icon={ListChecks} title="No suites yet">
                <p>
                  A suite is a list of sentences that should parse, and starred ones that should
                  not.
                </p>
                {mayEdit && <Button onClick={() => setAdding(true)}>Add a suite</Button>}
              </Empty>
            )
          }
        </Loaded>
      </Split>
      {adding && <SuiteDialog onClose={() => setAdding(false)} />}
    </>
  );
}
