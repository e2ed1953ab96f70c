import { Title } from "@mantine/core";
import { api, unwrap } from "@/api/client";
import { useSharedQuery } from "@/api/queries";
import { Pager, usePage } from "@/ui/Pager";
import { ReviewItem } from "./ReviewItem";

const WAITING = { review: "to review", changes: "to repair", merge: "to merge" } as const;

/** The reviews, of any grammar, that wait for the user. Nothing if there are none. */
export function Inbox() {
  const page = usePage(10);
  const { data } = useSharedQuery(["inbox", page.query], () =>
    unwrap(api.GET("/api/v1/inbox/", { params: { query: page.query } })),
  );
  if (!data?.count) return null;
  return (
    <>
      <Title order={2} size="h1">
        Waiting for you
      </Title>
      <ul className="card rows" aria-label="Waiting for you">
        {data.results.map(({ review, waits_for: waiting }) => (
          <ReviewItem key={review.id} review={review}>
            <span className="chip">{review.grammar_name}</span>
            <span className="chip" data-change="changed">
              {WAITING[waiting]}
            </span>
          </ReviewItem>
        ))}
      </ul>
      <Pager page={page} count={data.count} />
    </>
  );
}
