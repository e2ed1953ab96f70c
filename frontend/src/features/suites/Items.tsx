import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { StarOff } from "lucide-react";
import { Link } from "react-router";
import { api, unwrap } from "@/api/client";
import { type At, useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { pathsOf } from "@/app/workspace";
import { directionOf } from "@/ui/direction";
import { IconButton } from "@/ui/IconButton";
import { Pager, usePage } from "@/ui/Pager";
import { Empty, Loaded } from "@/ui/states";
import { SUITES, type Suite, useMayEditSuites, usePrefer } from "./api";

/** A sentence's number, and its text as a link to its parse `at` a ref. */
export function SentenceCells({ item, at }: { item: Schemas["SuiteItem"]; at: At }) {
  return (
    <>
      <td className="number muted">{item.position}</td>
      <td className="print">
        <div className="sentence" dir={directionOf(item.text)}>
          <span className="star">{item.starred && "*"}</span>
          <Link to={pathsOf(at).page("parse", { s: item.text })}>{item.text}</Link>
        </div>
      </td>
    </>
  );
}

export function Items({ suite: { id } }: { suite: Suite }) {
  const at = useAt();
  const page = usePage(200);
  const prefer = usePrefer();
  const mayEdit = useMayEditSuites();
  const params = { path: { grammar: at.grammar, id }, query: page.query };
  const items = useQuery({
    queryKey: ["suites", at.grammar, params],
    queryFn: () => unwrap(api.GET(`${SUITES}/{id}/items/`, { params })),
    placeholderData: keepPreviousData,
  });
  return (
    <Loaded query={items}>
      {({ count, results }) =>
        count === 0 ? (
          <Empty title="The suite has no sentences yet" />
        ) : (
          <>
            <div className="pane-body" key={page.query.offset}>
              <table className="data-table sentences" aria-label="Sentences">
                <thead>
                  <tr>
                    <th className="number">No.</th>
                    <th>Sentence</th>
                    <th>Phenomena</th>
                    <th>Notes</th>
                  </tr>
                </thead>
                <tbody>
                  {results.map((item) => (
                    <tr key={item.position}>
                      <SentenceCells item={item} at={at} />
                      <td className="muted">{item.phenomena.join(", ")}</td>
                      <td className="muted">
                        <span className="cell-line">
                          {item.has_preferred && <span className="chip">preferred derivation</span>}
                          {item.has_preferred && mayEdit && (
                            <IconButton
                              icon={StarOff}
                              label="Forget the preferred derivation"
                              onClick={() =>
                                prefer.mutate({ id, text: item.text, derivation: null })
                              }
                            />
                          )}
                          <bdi>{item.comment}</bdi>
                        </span>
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
