import { Modal } from "@mantine/core";
import { Check, CircleCheck, X } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import { api, unwrap } from "@/api/client";
import { type At, useAt } from "@/api/queries";
import type { paths as Api } from "@/api/schema";
import type { Schemas } from "@/api/types";
import { pathsOf, useOverview } from "@/app/workspace";
import { SentenceChange } from "@/features/compare/SentenceChange";
import { VerdictChip } from "@/features/compare/VerdictChip";
import { derivations, duration, shortCount } from "@/features/parse/request";
import { directionOf } from "@/ui/direction";
import { Isolated } from "@/ui/Isolated";
import { Pager, usePage } from "@/ui/Pager";
import { Empty, Loaded } from "@/ui/states";
import { RUNS, type Run, useRunQuery } from "./api";
import { SentenceCells } from "./Items";

type Result = Schemas["RunResult"];
export type ResultFilters = Api[`${typeof RUNS}/{id}/results/`]["get"]["parameters"]["query"];

const refOf = ({ draft, revision }: Run) => (draft === null ? `r${revision}` : `d${draft}`);

/** Where a run's sentences are parsed again: here, if this is the grammar that it ran on. */
function useGrammarOf(run: Run): At {
  const at = useAt();
  const { revision, draft } = useOverview();
  const isOpen = run.revision === revision && run.draft === (draft?.id ?? null);
  return isOpen ? at : { ...at, ref: refOf(run) };
}

export function Results({
  run,
  against,
  filters,
}: {
  run: Run;
  against?: Run;
  filters: ResultFilters;
}) {
  const at = useGrammarOf(run);
  const page = usePage(200);
  const query = { ...filters, ...page.query };
  const found = useRunQuery(run, ["results", query], (path) =>
    unwrap(api.GET(`${RUNS}/{id}/results/`, { params: { path, query } })),
  );
  return (
    <Loaded query={found}>
      {({ count, results }) =>
        count === 0 ? (
          <Empty icon={CircleCheck} title="No such sentence" />
        ) : (
          <>
            <div className="pane-body" key={page.query.offset}>
              <table className="data-table sentences" aria-label="Results">
                <thead>
                  <tr>
                    <th className="number">No.</th>
                    <th>Sentence</th>
                    <th>Result</th>
                    {against && <th>Change</th>}
                    <th>Unknown words</th>
                    <th className="number">Time</th>
                  </tr>
                </thead>
                <tbody>
                  {results.map((result) => (
                    <tr key={result.position}>
                      <SentenceCells item={result} at={at} />
                      <Outcome result={result} />
                      {against && <Change result={result} at={at} base={refOf(against)} />}
                      <td className="print">
                        <i>
                          <Isolated>{result.unknown.join(", ")}</Isolated>
                        </i>
                      </td>
                      <td className="number muted">
                        {result.seconds > 0 && duration(result.seconds)}
                      </td>
                    </tr>
                  ))}
                </tbody>
              </table>
            </div>
            <Pager page={page} count={count} />
          </>
        )
      }
    </Loaded>
  );
}

function Outcome({ result }: { result: Result }) {
  const { outcome, starred, count, preferred, equivalent } = result;
  if (outcome === "pending") return <td className="muted">not parsed yet</td>;
  const text = {
    parsed: derivations(count ?? "0"),
    rejected: "no parse",
    endless: "endlessly many derivations",
    time: "stopped at the time limit",
    memory: "stopped at the memory limit",
    crashed: "the parser crashed",
    refused: result.message,
  }[outcome];
  const expected =
    outcome === (starred ? "rejected" : "parsed") && preferred !== false && equivalent !== false;
  const Icon = expected ? Check : X;
  return (
    <td data-expected={expected}>
      <Icon size={13} role="img" aria-label={expected ? "As expected:" : "Unexpected:"} /> {text}
      {outcome === "parsed" &&
        preferred !== null &&
        (preferred ? ", with the preferred" : ", without the preferred")}
      {equivalent === false && "; the reference parser disagrees"}
    </td>
  );
}

function Change({ result, at, base }: { result: Result; at: At; base: string }) {
  const [comparing, setComparing] = useState(false);
  const { verdict, before_count: before, count, broken_in: culprit } = result;
  if (!verdict || verdict === "same") return <td />;
  return (
    <td>
      <span className="cell-line">
        <VerdictChip verdict={verdict} />
        {before && count && (
          <button
            type="button"
            className="more-button"
            title="Show the derivations that differ"
            onClick={() => setComparing(true)}
          >
            {shortCount(before)} → {shortCount(count)}
          </button>
        )}
        {culprit && (
          <Link
            className="quiet-link culprit"
            to={pathsOf({ ...at, ref: `r${culprit}` }).page("changes/compare")}
          >
            by revision {culprit}
          </Link>
        )}
      </span>
      {comparing && (
        <Modal
          opened
          size={1100}
          title={<bdi dir={directionOf(result.text)}>{result.text}</bdi>}
          onClose={() => setComparing(false)}
        >
          <SentenceChange sentence={result.text} at={at} base={base} />
        </Modal>
      )}
    </td>
  );
}
