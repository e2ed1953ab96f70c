from dataclasses import dataclass
from typing import Annotated, Any, Literal

from django.db.models import Count, Q, QuerySet
from pydantic import StringConstraints
from rest_framework.decorators import action

from rental_server.api.errors import not_found
from rental_server.api.paging import Id, Page, PageQuery, page
from rental_server.api.typed import Input, Name, typed
from rental_server.grammars.snapshots import REF_PATTERN, open_ref
from rental_server.grammars.views.base import GrammarRoutes
from rental_server.jobs.shapes import Job, show_job
from rental_server.regression import models, services


class SuiteInput(Input):
    """`text` has a sentence a line, with `*` before an ungrammatical one."""

    name: Name
    text: Annotated[str, StringConstraints(max_length=1_000_000)]


class RunInput(Input):
    suite: Id
    ref: Annotated[str, StringConstraints(pattern=f"^({REF_PATTERN})$")] = "work"


class RunQuery(PageQuery):
    suite: Id | None = None


class ResultQuery(PageQuery):
    unexpected: bool = False


@dataclass
class Suite:
    id: int
    name: str
    items: int


@dataclass
class SuiteItem:
    position: int
    text: str
    starred: bool


@dataclass
class RunResult(SuiteItem):
    """`time` and `memory` are limits that were hit; `message` says why a sentence was `refused`."""

    outcome: Literal["pending", "parsed", "rejected", "endless", "time", "memory", "refused"]
    count: str | None
    unknown: list[str]
    message: str
    seconds: float


@dataclass
class Run:
    """`parsed` counts among the `grammatical` sentences, and `rejected` among the `starred`."""

    id: int
    suite: int | None
    revision: int
    draft: int | None
    job: Job
    grammatical: int
    parsed: int
    starred: int
    rejected: int


class SuiteRoutes(GrammarRoutes):
    @typed()
    def list(self, query: PageQuery) -> Page[Suite]:
        return page(self._suites().order_by("name"), query, _show_suite)

    @typed(201)
    def create(self, body: SuiteInput) -> Suite:
        suite = services.save_suite(self.grammar, None, body.name, body.text)
        return _show_suite(self._suite(suite.pk))

    @typed()
    def retrieve(self, pk: int) -> Suite:
        return _show_suite(self._suite(pk))

    @typed()
    def update(self, pk: int, body: SuiteInput) -> Suite:
        services.save_suite(self.grammar, self._suite(pk), body.name, body.text)
        return _show_suite(self._suite(pk))

    @typed(204)
    def destroy(self, pk: int) -> None:
        """Its runs stay."""
        self._suite(pk).delete()

    @action(["get"], detail=True)
    @typed()
    def items(self, pk: int, query: PageQuery) -> Page[SuiteItem]:
        items = self._suite(pk).item_set.order_by("position").values(*SuiteItem.__match_args__)
        return page(items, query, lambda item: SuiteItem(**item))

    def _suites(self) -> QuerySet[models.Suite]:
        return models.Suite.objects.filter(grammar=self.grammar).annotate(size=Count("item"))

    def _suite(self, pk: int) -> models.Suite:
        if suite := self._suites().filter(pk=pk).first():
            return suite
        raise not_found("suite")


class RunRoutes(GrammarRoutes):
    @typed()
    def list(self, query: RunQuery) -> Page[Run]:
        runs = self._runs().order_by("-pk")
        return page(runs.filter(suite=query.suite) if query.suite else runs, query, _show_run)

    @typed(202)
    def create(self, body: RunInput) -> Run:
        """Parse a suite with the grammar as it is now at `ref`."""
        suite = models.Suite.objects.filter(grammar=self.grammar, pk=body.suite).first()
        if suite is None:
            raise not_found("suite")
        run = services.start_run(suite, self.user, open_ref(self.grammar, self.user, body.ref).at)
        return _show_run(self._run(run.pk))

    @typed()
    def retrieve(self, pk: int) -> Run:
        return _show_run(self._run(pk))

    @action(["get"], detail=True)
    @typed()
    def results(self, pk: int, query: ResultQuery) -> Page[RunResult]:
        """With `unexpected`, only the sentences whose outcome is not what their star says."""
        results = self._run(pk).result_set.order_by("position")
        if query.unexpected:
            expected = Q(starred=False, outcome="parsed") | Q(starred=True, outcome="rejected")
            results = results.exclude(expected | Q(outcome="pending"))
        return page(results.values(*RunResult.__match_args__), query, lambda row: RunResult(**row))

    def _runs(self) -> QuerySet[models.Run]:
        grammatical, starred = Q(result__starred=False), Q(result__starred=True)
        runs = models.Run.objects.filter(grammar=self.grammar).prefetch_related("job")
        return runs.annotate(
            grammatical=Count("result", filter=grammatical),
            parsed=Count("result", filter=grammatical & Q(result__outcome="parsed")),
            starred=Count("result", filter=starred),
            rejected=Count("result", filter=starred & Q(result__outcome="rejected")),
        )

    def _run(self, pk: int) -> models.Run:
        if run := self._runs().filter(pk=pk).first():
            return run
        raise not_found("run")


def _show_suite(suite: Any) -> Suite:
    return Suite(suite.pk, suite.name, suite.size)


def _show_run(run: Any) -> Run:
    tallies = (run.grammatical, run.parsed, run.starred, run.rejected)
    return Run(run.pk, run.suite_id, run.revision, run.draft_id, show_job(run.job), *tallies)
