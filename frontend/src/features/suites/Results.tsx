import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Check, CircleCheck, X } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { api, unwrap } from "@/api/client";
import { useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { derivations, duration } from "@/features/parse/request";
import { Pager, usePage } from "@/ui/Pager";
import { Empty, Loaded } from "@/ui/states";

type Result = Schemas["RunResult"];

const PAGE = 200;

function outcomeOf({ outcome, count, message }: Result): string {
  return {
    pending: "",
    parsed: derivations(count ?? "0"),
    rejected: "no parse",
    endless: "endlessly many derivations",
    time: "stopped at the time limit",
    memory: "stopped at the memory limit",
    refused: message,
  }[outcome];
}

export function Items({ suite }: { suite: Schemas["Suite"] }) {
  const { grammar } = useAt();
  const page = usePage(PAGE);
  const params = { path: { grammar, id: suite.id }, query: page.query };
  const items = useQuery({
    queryKey: ["suites", grammar, params],
    queryFn: () => unwrap(api.GET("/api/v1/grammars/{grammar}/suites/{id}/items/", { params })),
  });
  return (
    <Loaded query={items}>
      {({ count, results }) => (
        <Sentences items={results} pager={<Pager page={page} count={count} />} />
      )}
    </Loaded>
  );
}

export function Results({ run, unexpected }: { run: Schemas["Run"]; unexpected: boolean }) {
  const { grammar } = useAt();
  const page = usePage(PAGE);
  const params = { path: { grammar, id: run.id }, query: { ...page.query, unexpected } };
  const query = useQuery({
    queryKey: ["results", params, run.job.state, run.job.done],
    queryFn: () => unwrap(api.GET("/api/v1/grammars/{grammar}/runs/{id}/results/", { params })),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {({ count, results }) =>
        count === 0 ? (
          <Empty icon={CircleCheck} title="Nothing unexpected" />
        ) : (
          <Sentences items={results} pager={<Pager page={page} count={count} />} />
        )
      }
    </Loaded>
  );
}

function Sentences({
  items,
  pager,
}: {
  items: (Schemas["SuiteItem"] | Result)[];
  pager: ReactNode;
}) {
  const paths = usePaths();
  return (
    <>
      <div className="pane-body" key={items[0]?.position}>
        <table className="data-table sentences" aria-label="Sentences">
          <thead>
            <tr>
              <th className="number">No.</th>
              <th>Sentence</th>
              <th>Result</th>
              <th>Unknown words</th>
              <th className="number">Time</th>
            </tr>
          </thead>
          <tbody>
            {items.map((item) => (
              <tr key={item.position}>
                <td className="number muted">{item.position}</td>
                <td className="print">
                  <span className="star">{item.starred && "*"}</span>
                  <Link to={paths.page("parse", { s: item.text })}>{item.text}</Link>
                </td>
                {"outcome" in item && item.outcome !== "pending" ? (
                  <Outcome result={item} />
                ) : (
                  <td className="muted" colSpan={3}>
                    not parsed yet
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pager}
    </>
  );
}

function Outcome({ result }: { result: Result }) {
  const expected = result.outcome === (result.starred ? "rejected" : "parsed");
  const Icon = expected ? Check : X;
  return (
    <>
      <td data-expected={expected}>
        <Icon size={13} role="img" aria-label={expected ? "As expected:" : "Unexpected:"} />{" "}
        {outcomeOf(result)}
      </td>
      <td className="print">
        <i>{result.unknown.join(", ")}</i>
      </td>
      <td className="number muted">{duration(result.seconds)}</td>
    </>
  );
}
