"""Reviews as the API shows them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, cast

from rental_server.grammars.shapes import Draft, show_draft
from rental_server.grammars.snapshots import Snapshot
from rental_server.reviews import models, rules
from rental_server.reviews.rules import Blocker
from rental_server.teams.access import approvals_needed

Subject = Literal["review", "tree", "row", "entry", "sentence"]


@dataclass
class Comment:
    id: int
    author: str
    text: str
    created: datetime


@dataclass
class Decision(Comment):
    """It is `stale` once the draft has changed, and `counts` while it is its author's last word."""

    approves: bool
    stale: bool
    counts: bool


@dataclass
class Thread:
    """On an HPSG `entry`, `row` is its tree's id. `name` is the subject's when the thread began."""

    id: int
    subject: Subject
    name: str
    row: int | None
    resolved_by: str | None
    comments: list[Comment]


@dataclass
class Review:
    """Its state is its draft's. An open one can be merged when it has no `blockers`.

    One that is `behind` is merged three ways, unless `conflicts/` at its draft lists any.
    """

    id: int
    grammar: int
    grammar_name: str
    title: str
    description: str
    created: datetime
    draft: Draft
    stamp: str
    behind: bool
    approvals_needed: int
    decisions: list[Decision]
    blockers: list[Blocker]
    open_threads: int


def show_review(review: models.Review) -> Review:
    draft, grammar = review.draft, review.draft.grammar
    is_open, standing = draft.state == draft.State.OPEN, rules.standing_decisions(draft)
    decisions = [
        Decision(
            *_remark(each), each.approves, is_open and each.step != draft.step, each in standing
        )
        for each in review.decision_set.select_related("author").order_by("pk")
    ]
    return Review(
        id=review.pk,
        grammar=grammar.pk,
        grammar_name=grammar.name,
        title=review.title,
        description=review.description,
        created=review.created,
        draft=show_draft(draft),
        stamp=Snapshot.of(draft).stamp,
        behind=is_open and draft.base != grammar.head,
        approvals_needed=approvals_needed(grammar, draft.author),
        decisions=decisions,
        blockers=rules.blockers(draft) if is_open else [],
        open_threads=review.thread_set.filter(resolved_by=None).count(),
    )


def show_thread(thread: models.Thread) -> Thread:
    comments = [Comment(*_remark(each)) for each in thread.comment_set.all()]
    comments.sort(key=lambda comment: comment.id)
    resolver = thread.resolved_by.username if thread.resolved_by else None
    return Thread(
        thread.pk, cast(Subject, thread.subject), thread.name, thread.row, resolver, comments
    )


def _remark(remark: models.Remark) -> tuple[int, str, str, datetime]:
    return remark.pk, remark.author.username, remark.text, remark.created
