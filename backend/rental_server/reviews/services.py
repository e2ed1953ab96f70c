"""Submitting, deciding, commenting and merging, each with word to those concerned."""

import textwrap

from django.db import transaction
from django.db.models import Q

from rental_server.accounts.models import User
from rental_server.api.errors import Refusal
from rental_server.grammars.models import Draft, Revision
from rental_server.grammars.services import drafts, updating
from rental_server.grammars.services.editor import check_stamp
from rental_server.grammars.snapshots import Snapshot
from rental_server.reviews import rules, suites
from rental_server.reviews.models import Comment, Decision, Review, Thread
from rental_server.teams import news
from rental_server.teams.access import forbidden, members_of, require_own, role_of
from rental_server.teams.roles import Role


@transaction.atomic
def submit(draft: Draft, user: User, title: str, description: str) -> Review:
    drafts.lock_open(draft)
    require_own(draft, user)
    at = Snapshot.of(draft)
    if Review.objects.filter(draft=draft).exists():
        raise Refusal(409, "conflict", "the draft has been submitted already")
    if not at.count_changes():
        raise Refusal(409, "no_changes", "the draft changes nothing")
    review = Review.objects.create(draft=draft, title=title, description=description)
    suites.start(at.base, at, user)
    news.log(draft.grammar, user, f"submitted “{title}”", review.path)
    reviewers = members_of(draft.grammar, Role.REVIEWER)
    news.notify(draft.grammar, f"{user} submitted “{title}”", review.path, reviewers, but=user)
    return review


@transaction.atomic
def decide(review: Review, user: User, approves: bool, text: str, stamp: str) -> None:
    draft = review.draft
    drafts.lock_open(draft)
    check_stamp(Snapshot.of(draft), stamp)
    if draft.author == user:
        raise forbidden("a draft's author cannot review it")
    Decision.objects.create(
        review=review, author=user, approves=approves, text=text, step=draft.step
    )
    _tell(review, user, "approved" if approves else "requested changes to")


@transaction.atomic
def open_thread(thread: Thread, user: User, text: str) -> None:
    thread.save()
    comment(thread, user, text)


@transaction.atomic
def comment(thread: Thread, user: User, text: str) -> None:
    Comment.objects.create(thread=thread, author=user, text=text)
    subject = f"{textwrap.shorten(thread.name, 80, placeholder='…')} in" if thread.name else ""
    _tell(thread.review, user, f"commented on {subject}".strip())


@transaction.atomic
def merge(draft: Draft, user: User, message: str, stamp: str | None) -> Revision:
    """Make a revision, if the rules allow it. A draft that is behind is updated first."""
    drafts.lock_open(draft)
    check_stamp(Snapshot.of(draft), stamp)
    review = Review.objects.filter(draft=draft).first()
    if review is None:
        require_own(draft, user)
    elif draft.author != user and not role_of(user, draft.grammar).covers(Role.REVIEWER):
        raise forbidden("a draft is merged by its author or by a reviewer")
    if blockers := rules.blockers(draft):
        reasons = "; ".join(each.message for each in blockers)
        raise Refusal(409, "blocked", f"the draft cannot be merged yet ({reasons})")
    updating.update(draft, user, {})
    revision = drafts.commit(draft, message)
    if review:
        _tell(review, user, f"made revision {revision.number} of")
    else:
        title = message.partition("\n")[0]
        news.log(draft.grammar, user, f"made revision {revision.number}: {title}")
    return revision


def _tell(review: Review, actor: User, did: str) -> None:
    grammar, text = review.draft.grammar, f"{did} “{review.title}”"
    concerned = User.objects.filter(
        Q(pk=review.draft.author_id)
        | Q(pk__in=review.decision_set.values("author"))
        | Q(pk__in=Comment.objects.filter(thread__review=review).values("author"))
    )
    news.log(grammar, actor, text, review.path)
    news.notify(grammar, f"{actor} {text}", review.path, concerned, but=actor)
