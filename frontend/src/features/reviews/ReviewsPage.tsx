import { SegmentedControl, Stack } from "@mantine/core";
import { GitPullRequest } from "lucide-react";
import { Link, Route, Routes } from "react-router";
import { api, GRAMMAR, unwrap } from "@/api/client";
import { useAt, useSharedQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { pathsOf, usePageTitle, useUrlState } from "@/app/workspace";
import { when } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Empty, Loaded } from "@/ui/states";
import { ReviewItem } from "./ReviewItem";
import { ReviewPage } from "./ReviewPage";

const STATES = [
  { value: "open", label: "Open" },
  { value: "merged", label: "Merged" },
  { value: "discarded", label: "Closed" },
];

export default function ReviewsPage() {
  return (
    <Routes>
      <Route index element={<Reviews />} />
      <Route path=":review" element={<ReviewPage />} />
    </Routes>
  );
}

function Reviews() {
  usePageTitle("Reviews");
  const { grammar } = useAt();
  const [state, setState] = useUrlState("state", "open");
  const page = usePage(30);
  const query = { ...page.query, state: state as Schemas["Draft"]["state"] };
  const reviews = useSharedQuery(["reviews", grammar, query], () =>
    unwrap(api.GET(`${GRAMMAR}/reviews/`, { params: { path: { grammar }, query } })),
  );
  return (
    <>
      <div className="pane-bar view-bar">
        <h1 className="view-title spacer">Reviews</h1>
        <SegmentedControl aria-label="State" data={STATES} value={state} onChange={setState} />
      </div>
      <div className="pane-body">
        <Stack className="page">
          <Loaded query={reviews}>
            {({ count, results }) =>
              count === 0 ? (
                <Empty icon={GitPullRequest} title="No reviews here">
                  <p>A draft is submitted for review from Changes.</p>
                </Empty>
              ) : (
                <>
                  <ul className="card rows">
                    {results.map((each) => (
                      <ReviewItem key={each.id} review={each} />
                    ))}
                  </ul>
                  <Pager page={page} count={count} />
                </>
              )
            }
          </Loaded>
          {state === "open" && <Unsubmitted grammar={grammar} />}
        </Stack>
      </div>
    </>
  );
}

function Unsubmitted({ grammar }: { grammar: number }) {
  const open = useSharedQuery(["drafts", grammar], () =>
    unwrap(
      api.GET(`${GRAMMAR}/drafts/`, { params: { path: { grammar }, query: { state: "open" } } }),
    ),
  );
  const drafts = open.data?.results.filter((each) => each.review === null) ?? [];
  if (drafts.length === 0) return null;
  return (
    <section className="card" aria-label="Drafts not yet submitted">
      <div className="pane-bar">
        <h2 className="pane-title">Drafts not yet submitted</h2>
      </div>
      <ul className="rows">
        {drafts.map(({ id, name, author, base, created }) => (
          <li key={id}>
            <Link
              className="review-title spacer"
              to={pathsOf({ grammar, ref: `d${id}` }).page("changes")}
            >
              {name || `The work of ${author}`}
            </Link>
            <span className="muted">
              {author} · on revision {base} · {when(created)}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
