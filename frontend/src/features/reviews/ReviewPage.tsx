import { Button } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { MessageSquare } from "lucide-react";
import { useEffect, useState } from "react";
import { Link, Navigate, useLocation, useParams } from "react-router";
import { allPages, api, GRAMMAR, unwrap } from "@/api/client";
import { atKey, useAt, useSharedQuery } from "@/api/queries";
import { useOverview, usePageTitle, usePaths } from "@/app/workspace";
import { BehindNotice } from "@/features/changes/BehindNotice";
import { Comparison } from "@/features/compare/Comparison";
import { DiscussionContext, type Subject, subjectKey } from "@/features/compare/DiffCard";
import { Split } from "@/ui/Split";
import { Loaded } from "@/ui/states";
import { Conversation } from "./Conversation";
import { ReviewActions } from "./ReviewActions";
import { type Review, ReviewState, reviewUrl } from "./ReviewItem";

export function ReviewPage() {
  const { grammar, ref } = useAt();
  const review = Number(useParams().review);
  const { search } = useLocation();
  const query = useSharedQuery(["review", grammar, review], () =>
    unwrap(api.GET(`${GRAMMAR}/reviews/{review}/`, { params: { path: { grammar, review } } })),
  );
  return (
    <Loaded query={query}>
      {(found) =>
        ref === `d${found.draft.id}` ? (
          <OpenReview review={found} />
        ) : (
          <Navigate replace to={reviewUrl(found) + search} />
        )
      }
    </Loaded>
  );
}

function OpenReview({ review }: { review: Review }) {
  usePageTitle(review.title);
  const at = useAt();
  const client = useQueryClient();
  const { stamp, draft, grammar } = useOverview();
  const [about, setAbout] = useState<Subject | null>(null);
  const path = { grammar: review.grammar, review: review.id };
  const threads = useSharedQuery(["threads", path], () =>
    allPages((query) =>
      api.GET(`${GRAMMAR}/reviews/{review}/threads/`, { params: { path, query } }),
    ),
  );

  const behind = draft?.state === "open" && draft.base !== grammar.head;
  // The review is polled, and so is the first to know when the draft has moved on.
  const differs =
    review.stamp !== stamp || review.draft.state !== draft?.state || review.behind !== behind;
  const outdated = differs && review;
  useEffect(() => {
    if (outdated) void client.invalidateQueries({ queryKey: atKey(at, "overview") });
  }, [outdated, client, at]);

  function commentButton(subject: Subject) {
    const own = threads.data?.filter((each) => subjectKey(each) === subjectKey(subject)) ?? [];
    const comments = own.reduce((sum, each) => sum + each.comments.length, 0);
    return (
      <Button
        variant="subtle"
        size="compact-xs"
        flex="none"
        leftSection={<MessageSquare size={13} />}
        onClick={() => setAbout({ ...subject })}
      >
        Comment{comments > 0 && ` (${comments})`}
      </Button>
    );
  }

  return (
    <>
      <div className="pane-bar view-bar">
        <Link className="crumb" to={usePaths().page("reviews")}>
          Reviews
        </Link>
        <span className="muted">/</span>
        <h1 className="view-title ellipsis">{review.title}</h1>
        <ReviewState review={review} />
        <span className="spacer" />
        {review.draft.state === "open" && <ReviewActions review={review} />}
      </div>
      <BehindNotice />
      <Split name="the comparison" share={73}>
        <DiscussionContext value={commentButton}>
          <Comparison />
        </DiscussionContext>
        <Conversation
          review={review}
          threads={threads.data ?? []}
          about={about}
          onAbout={setAbout}
        />
      </Split>
    </>
  );
}
