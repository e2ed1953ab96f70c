from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.db.models import Count, QuerySet
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser

from rental_server.api.errors import invalid, not_found
from rental_server.api.paging import Page, PageQuery, page
from rental_server.api.typed import typed
from rental_server.grammars.services.editor import lock
from rental_server.grammars.snapshots import open_ref
from rental_server.grammars.views.base import GrammarRoutes
from rental_server.regression import models, preferred, schedules, services, suites
from rental_server.regression.shapes import (
    BaselineInput,
    ImportedSuite,
    Measures,
    PreferredInput,
    Schedule,
    ScheduleInput,
    Suite,
    SuiteInput,
    SuiteItem,
    SuiteUpload,
    TrendPoint,
    TrendQuery,
)


class SuiteRoutes(GrammarRoutes):
    @typed()
    def list(self, query: PageQuery) -> Page[Suite]:
        return page(self._suites().order_by("name"), query, _show_suite)

    @typed(201)
    def create(self, body: SuiteInput) -> Suite:
        suite = suites.save_suite(self.grammar, None, body.name, body.text, body.seconds)
        return self._shown(suite.pk)

    @action(["post"], detail=False, parser_classes=[MultiPartParser])
    @typed(201)
    def imports(self, body: SuiteUpload) -> ImportedSuite:
        """Add a suite from a file, with its phenomena and comments."""
        file = (body.file.name or "", body.content(), body.encoding)
        suite, notes = suites.import_suite(self.grammar, body.name, *file)
        return ImportedSuite(**vars(self._shown(suite.pk)), notes=notes)

    @typed()
    def retrieve(self, pk: int) -> Suite:
        return self._shown(pk)

    @typed()
    def update(self, pk: int, body: SuiteInput) -> Suite:
        """Sentences that stay keep their phenomena, comments and preferred derivations."""
        suites.save_suite(self.grammar, self._suite(pk), body.name, body.text, body.seconds)
        return self._shown(pk)

    @typed(204)
    def destroy(self, pk: int) -> None:
        """Its runs stay."""
        with self._locked(pk) as suite:
            suite.delete()

    @action(["get"], detail=True)
    @typed()
    def items(self, pk: int, query: PageQuery) -> Page[SuiteItem]:
        return page(self._suite(pk).item_set.order_by("position"), query, show_item)

    @action(["put"], detail=True)
    @typed()
    def preferred(self, pk: int, body: PreferredInput) -> Suite:
        """Name a derivation that a sentence must keep. A new sentence joins the suite."""
        trees = open_ref(self.grammar, self.user, body.ref).at.rows("tree")
        ids = dict(trees.values_list("name", "row"))
        wanted = preferred.dumps(body.derivation, ids) if body.derivation else ""
        suites.prefer(self._suite(pk), body.text.strip(), wanted)
        return self._shown(pk)

    @action(["put"], detail=True)
    @typed()
    def baseline(self, pk: int, body: BaselineInput) -> Suite:
        """Pin the run that later ones are compared with."""
        with self._locked(pk) as suite:
            runs = services.finished_runs(suite)
            suite.baseline = runs.filter(pk=body.run or 0, draft=None).first()
            if body.run is not None and suite.baseline is None:
                raise invalid("run", "a baseline is a finished run of this suite on a revision")
            suite.save(update_fields=["baseline"])
        return self._shown(pk)

    @action(["put"], detail=True)
    @typed()
    def schedule(self, pk: int, body: ScheduleInput) -> Suite:
        """Run the suite on the newest revision at these times."""
        with self._locked(pk) as suite:
            schedules.set_schedule(suite, body.cron, body.time_zone, verify=body.verify)
        return self._shown(pk)

    @schedule.mapping.delete
    @typed()
    def end_schedule(self, pk: int) -> Suite:
        models.Schedule.objects.filter(suite=self._suite(pk)).delete()
        return self._shown(pk)

    @action(["get"], detail=True)
    @typed()
    def trend(self, pk: int, query: TrendQuery) -> Page[TrendPoint]:
        """The last finished run on each revision, newest first."""
        runs = services.finished_runs(self._suite(pk)).filter(draft=None)
        latest = dict(runs.values_list("revision", "pk"))
        chosen = runs.filter(pk__in=[*latest.values()][::-1][query.window]).defer("unused")
        points = [
            TrendPoint(run.pk, run.revision, Measures(**measures))
            for run in chosen.reverse()
            for measures in run.measures
            if measures["phenomenon"] == query.phenomenon
        ]
        return Page(len(latest), points)

    def _suites(self) -> QuerySet[models.Suite]:
        own = models.Suite.objects.filter(grammar=self.grammar)
        return own.select_related("schedule").annotate(size=Count("item"))

    def _suite(self, pk: int) -> models.Suite:
        if suite := self._suites().filter(pk=pk).first():
            return suite
        raise not_found("suite")

    @contextmanager
    def _locked(self, pk: int) -> Iterator[models.Suite]:
        with transaction.atomic():
            lock(self.grammar)
            yield self._suite(pk)

    def _shown(self, pk: int) -> Suite:
        return _show_suite(self._suite(pk))


def _show_suite(suite: Any) -> Suite:
    schedule = None
    if own := getattr(suite, "schedule", None):
        schedule = Schedule(own.cron, own.time_zone, own.verify, own.due)
    return Suite(suite.pk, suite.name, suite.size, suite.seconds, suite.baseline_id, schedule)


def show_item(item: models.Sentence) -> SuiteItem:
    known = (item.phenomena, item.comment, bool(item.wanted))
    return SuiteItem(item.position, item.text, item.starred, *known)
