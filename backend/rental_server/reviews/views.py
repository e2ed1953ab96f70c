from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

from django.db.models import QuerySet
from pydantic import StringConstraints
from rest_framework.decorators import action

from rental_server.api.errors import not_found
from rental_server.api.paging import Id, Page, PageQuery, page
from rental_server.api.typed import Input, Line, Name, Routes, Text, typed
from rental_server.grammars.models import Draft
from rental_server.grammars.shapes import DraftState, Revision, show_revision
from rental_server.grammars.views.base import GrammarRoutes, RefRoutes
from rental_server.grammars.views.comparing import ComparedRoutes, ComparisonQuery
from rental_server.reviews import models, rules, services, suites
from rental_server.reviews.shapes import Review, Subject, Thread, show_review, show_thread
from rental_server.reviews.suites import SuiteRuns
from rental_server.teams.access import forbidden, grammars_of
from rental_server.teams.roles import Role

Message = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=10_000)]
Waiting = Literal["review", "changes", "merge"]


class CommitInput(Input):
    """With the `stamp` of the overview, this is refused if the draft has changed since."""

    message: Message
    stamp: str | None = None


class ReviewInput(Input):
    title: Name
    description: Text = ""


class ReviewQuery(PageQuery):
    state: DraftState | None = None


class DecisionInput(Input):
    """`stamp` is the review's, so that nobody approves what they have not seen."""

    approves: bool
    text: Text = ""
    stamp: str


class CommentInput(Input):
    text: Message


class NewThread(CommentInput):
    subject: Subject
    name: Line = ""
    row: Id | None = None


class ThreadPatch(Input):
    resolved: bool


@dataclass
class InboxItem:
    """It waits for the user to `review` it, to make the `changes` requested, or to `merge` it."""

    waits_for: Waiting
    review: Review


def _reviews() -> QuerySet[models.Review]:
    return models.Review.objects.select_related("draft__grammar", "draft__author").order_by("-pk")


class SubmittingRoutes(RefRoutes):
    @action(["post"], detail=False)
    @typed(201)
    def submit(self, body: ReviewInput) -> Review:
        """Open a review of the draft, and run the suites on it and on its base."""
        return show_review(services.submit(self.draft, self.user, body.title, body.description))

    @action(["post"], detail=False)
    @typed(201)
    def commit(self, body: CommitInput) -> Revision:
        """Merge the draft as the grammar's next revision, if the grammar's rules allow it."""
        return show_revision(services.merge(self.draft, self.user, body.message, body.stamp))


class SuiteComparisonRoutes(ComparedRoutes):
    @typed()
    def list(self, query: ComparisonQuery) -> Page[SuiteRuns]:
        """Each suite's runs on the two sides, where there are any."""
        found = suites.stored(self.base_of(query), self.at)
        return Page(len(found), found[query.window])

    @typed(202)
    def create(self, query: ComparisonQuery) -> Page[SuiteRuns]:
        """Start the runs that are missing."""
        suites.start(self.base_of(query), self.at, self.user)
        found = suites.stored(self.base_of(query), self.at)
        return Page(len(found), found[query.window])


class OfReviews(GrammarRoutes):
    def review(self, pk: int) -> models.Review:
        if review := _reviews().filter(draft__grammar=self.grammar, pk=pk).first():
            return review
        raise not_found("review")


class ReviewRoutes(OfReviews):
    lookup_url_kwarg = "review"
    roles: ClassVar = {"decisions": Role.REVIEWER}

    @typed()
    def list(self, query: ReviewQuery) -> Page[Review]:
        """Newest first."""
        found = _reviews().filter(draft__grammar=self.grammar)
        return page(
            found.filter(draft__state=query.state) if query.state else found, query, show_review
        )

    @typed()
    def retrieve(self, review: int) -> Review:
        return show_review(self.review(review))

    @typed()
    def partial_update(self, review: int, body: ReviewInput) -> Review:
        found = self.review(review)
        if found.draft.author != self.user and self.role != Role.OWNER:
            raise forbidden("a review is described by its author or by an owner")
        _reviews().filter(pk=review).update(**body.model_dump(exclude_unset=True))
        return show_review(self.review(review))

    @action(["post"], detail=True)
    @typed(201)
    def decisions(self, review: int, body: DecisionInput) -> Review:
        """Approve, or request changes."""
        services.decide(self.review(review), self.user, body.approves, body.text, body.stamp)
        return show_review(self.review(review))


class ThreadRoutes(OfReviews):
    @typed()
    def list(self, review: int, query: PageQuery) -> Page[Thread]:
        """Oldest first."""
        threads = self.review(review).thread_set.order_by("pk")
        return page(
            threads.prefetch_related("comment_set__author", "resolved_by"), query, show_thread
        )

    @typed(201)
    def create(self, review: int, body: NewThread) -> Thread:
        thread = models.Thread(review=self.review(review), **body.model_dump(exclude={"text"}))
        services.open_thread(thread, self.user, body.text)
        return show_thread(thread)

    @typed()
    def partial_update(self, review: int, pk: int, body: ThreadPatch) -> Thread:
        thread = self._thread(review, pk)
        thread.resolved_by = self.user if body.resolved else None
        thread.save(update_fields=["resolved_by"])
        return show_thread(thread)

    @action(["post"], detail=True)
    @typed(201)
    def comments(self, review: int, pk: int, body: CommentInput) -> Thread:
        thread = self._thread(review, pk)
        services.comment(thread, self.user, body.text)
        return show_thread(thread)

    def _thread(self, review: int, pk: int) -> models.Thread:
        if thread := self.review(review).thread_set.filter(pk=pk).first():
            return thread
        raise not_found("thread")


class InboxRoutes(Routes):
    @typed()
    def list(self, query: PageQuery) -> Page[InboxItem]:
        """The open reviews, of any grammar, that wait for the user. Newest first."""
        grammars = grammars_of(self.user).filter(archived=False)
        roles = dict(self.user.member_set.values_list("grammar", "role"))
        items = [
            (waiting, review)
            for review in _reviews().filter(draft__grammar__in=grammars, draft__state="open")
            if (waiting := self._waiting(review.draft, Role(roles[review.draft.grammar_id])))
        ]
        shown = [InboxItem(waiting, show_review(review)) for waiting, review in items[query.window]]
        return Page(len(items), shown)

    def _waiting(self, draft: Draft, role: Role) -> Waiting | None:
        if draft.author != self.user:
            deciders = [each.author for each in rules.standing_decisions(draft)]
            return "review" if role.covers(Role.REVIEWER) and self.user not in deciders else None
        codes = {each.code for each in rules.blockers(draft)}
        if codes & {"changes_requested", "regressions", "behind"}:
            return "changes"
        return None if codes else "merge"
