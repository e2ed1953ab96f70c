import { Pin, Play } from "lucide-react";
import { Link } from "react-router";
import { api, unwrap } from "@/api/client";
import { isActive } from "@/api/jobs";
import { usePaths } from "@/app/workspace";
import { when } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { Empty } from "@/ui/states";
import { grammarOf, type Run, SUITES, type Suite, useMayEditSuites, useSuiteEdit } from "./api";

const of = (part: number, whole: number) =>
  `${part.toLocaleString("en")} of ${whole.toLocaleString("en")}`;

export function RunList({ suite, runs }: { suite: Suite; runs: Run[] }) {
  const paths = usePaths();
  const mayEdit = useMayEditSuites();
  const pin = useSuiteEdit((grammar, run: number | null) =>
    unwrap(
      api.PUT(`${SUITES}/{id}/baseline/`, {
        params: { path: { grammar, id: suite.id } },
        body: { run },
      }),
    ),
  );
  if (runs.length === 0) return <Empty icon={Play} title="The suite has not been run yet" />;
  return (
    <div className="pane-body">
      <p className="aside muted">
        {suite.baseline === null ? (
          "Each run is compared with the one before. Pin one to compare with that instead."
        ) : (
          <>
            New runs are compared with{" "}
            <Link to={paths.page("suites", { suite: suite.id, run: suite.baseline })}>
              the pinned baseline
            </Link>
            .{" "}
            {mayEdit && (
              <button type="button" className="more-button" onClick={() => pin.mutate(null)}>
                Unpin it
              </button>
            )}
          </>
        )}
      </p>
      <table className="data-table" aria-label="Runs">
        <thead>
          <tr>
            <th>Started</th>
            <th>Grammar</th>
            <th className="number">Grammatical parsed</th>
            <th className="number">Starred rejected</th>
            <th className="number">Regressions</th>
            <th className="number">Baseline</th>
          </tr>
        </thead>
        <tbody>
          {runs.map((run) => (
            <tr key={run.id}>
              <td>
                <Link
                  className="quiet-link"
                  to={paths.page("suites", { suite: suite.id, run: run.id })}
                >
                  {when(run.job.created)}
                </Link>
              </td>
              <td>
                <span className="cell-line">
                  {grammarOf(run)}
                  {run.scheduled && <span className="chip">scheduled</span>}
                  {run.verify && <span className="chip">both parsers</span>}
                  {run.job.state !== "done" && (
                    <span className="chip" data-change="changed">
                      {isActive(run.job) ? "running" : run.job.state}
                    </span>
                  )}
                </span>
              </td>
              <td className="number">{of(run.parsed, run.grammatical)}</td>
              <td className="number">{of(run.rejected, run.starred)}</td>
              <td className="number">
                <span className={run.regressions ? "chip" : "muted"} data-change="removed">
                  {run.regressions ?? "–"}
                </span>
              </td>
              <td className="number">
                {run.job.state === "done" && run.draft === null && (
                  <IconButton
                    icon={Pin}
                    label="Pin as the baseline"
                    disabled={!mayEdit}
                    pressed={run.id === suite.baseline}
                    onClick={() => pin.mutate(run.id === suite.baseline ? null : run.id)}
                  />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
