import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Schemas } from "@/api/types";
import { pathsOf } from "@/app/workspace";
import { counted, when } from "@/ui/format";
import "./reviews.css";

export type Review = Schemas["Review"];

/** A review is read at its draft, so every link from it shows the grammar as it is proposed. */
export const reviewUrl = ({ grammar, draft, id }: Review) =>
  pathsOf({ grammar, ref: `d${draft.id}` }).page(`reviews/${id}`);

function standing({ draft, blockers }: Review): [text: string, tone?: string] {
  if (draft.state === "merged") return [`merged as revision ${draft.merged_as}`];
  if (draft.state === "discarded") return ["closed"];
  const codes = blockers.map((each) => each.code);
  if (codes.includes("changes_requested")) return ["changes requested", "removed"];
  if (codes.includes("regressions")) return ["regressions", "removed"];
  if (codes.includes("approvals")) return ["waiting for approval", "changed"];
  return codes.length > 0 ? ["not ready", "changed"] : ["ready to merge", "added"];
}

export function ReviewState({ review }: { review: Review }) {
  const [text, tone] = standing(review);
  return (
    <span className="chip" data-change={tone}>
      {text}
    </span>
  );
}

/** `children` stand in place of its state. */
export function ReviewItem({ review, children }: { review: Review; children?: ReactNode }) {
  const { title, draft, created, open_threads: threads } = review;
  return (
    <li>
      <Link className="review-title ellipsis spacer" to={reviewUrl(review)}>
        {title}
      </Link>
      <span className="muted">
        {threads > 0 && `${counted(threads, "open thread")} · `}
        {draft.author} · {when(created)}
      </span>
      {children ?? <ReviewState review={review} />}
    </li>
  );
}
