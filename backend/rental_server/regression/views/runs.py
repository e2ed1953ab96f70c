from collections import Counter
from collections.abc import Sequence
from typing import Any

from django.db.models import Count, F, Q, QuerySet
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from rest_framework.decorators import action

from rental.compare.verdicts import REGRESSIONS
from rental.formats.runs.table import csv_bytes
from rental_server.api.errors import Refusal, not_found
from rental_server.api.paging import Page
from rental_server.api.typed import typed
from rental_server.grammars.snapshots import open_ref
from rental_server.grammars.views.base import GrammarRoutes
from rental_server.jobs import services as jobs
from rental_server.jobs.models import ACTIVE
from rental_server.jobs.shapes import Job, show_job
from rental_server.regression import models, services
from rental_server.regression.rows import file_stem_of, rows_of
from rental_server.regression.shapes import (
    AgainstQuery,
    Measures,
    ResultQuery,
    Run,
    RunInput,
    RunQuery,
    RunReport,
    RunResult,
    Tally,
)
from rental_server.regression.verdicts import Compared, compare
from rental_server.regression.views.suites import show_item
from rental_server.teams.roles import Role

_AS_STARRED = Q(starred=False, outcome="parsed") | Q(starred=True, outcome="rejected")
_UNEXPECTED = ~(_AS_STARRED | Q(outcome="pending")) | Q(preferred=False) | Q(equivalent=False)
_UNCOMPARED = Compared(None, None)


class RunRoutes(GrammarRoutes):
    roles = dict.fromkeys(("profile",), Role.VIEWER)

    @typed()
    def list(self, query: RunQuery) -> Page[Run]:
        runs = self._runs().order_by("-pk")
        if query.suite:
            runs = runs.filter(suite=query.suite)
        ids = [*runs.values_list("pk", flat=True)[query.window]]
        return Page(runs.count(), [*map(_show_run, _tallied(runs.filter(pk__in=ids)))])

    @typed(202)
    def create(self, body: RunInput) -> Run:
        """Parse a suite with the grammar as it is now at `ref`."""
        suite = models.Suite.objects.filter(grammar=self.grammar, pk=body.suite).first()
        if suite is None:
            raise not_found("suite")
        at = open_ref(self.grammar, self.user, body.ref).at
        return self._shown(services.start_run(suite, self.user, at, verify=body.verify).pk)

    @typed()
    def retrieve(self, pk: int) -> Run:
        return self._shown(pk)

    @action(["get"], detail=True)
    @typed()
    def results(self, pk: int, query: ResultQuery) -> Page[RunResult]:
        """Each sentence's result and verdict, as far as the two runs have come."""
        run = self._run(pk)
        against, compared = self._compared(run, query)
        results = run.result_set.filter(text__icontains=query.q).order_by("position")
        if query.only == "unexpected":
            results = results.filter(_UNEXPECTED)

        users = self._sentences_using(query.tree, pk, against) if query.tree else None

        def is_wanted(position: int, text: str, phenomena: Sequence[str]) -> bool:
            verdict = compared.get(position, _UNCOMPARED).verdict
            return (
                (query.only != "changed" or verdict not in (None, "same"))
                and (query.only != "regressed" or verdict in REGRESSIONS)
                and (query.phenomenon is None or query.phenomenon in phenomena)
                and (users is None or text in users)
            )

        found = [
            each[0]
            for each in results.values_list("position", "text", "phenomena")
            if is_wanted(*each)
        ]
        shown = [
            _show_result(each, compared.get(each.position, _UNCOMPARED), against == run.against_id)
            for each in results.filter(position__in=found[query.window]).defer("trees")
        ]
        return Page(len(found), shown)

    @action(["get"], detail=True)
    @typed()
    def tally(self, pk: int, query: AgainstQuery) -> Tally:
        run = self._run(pk)
        against, compared = self._compared(run, query)
        verdicts = Counter(each.verdict for each in compared.values())
        return Tally(
            against,
            pending=verdicts[None],
            new=run.result_set.count() - len(compared),
            regressions=sum(verdicts[each] for each in REGRESSIONS),
            verdicts={verdict: count for verdict, count in verdicts.items() if verdict},
        )

    @action(["get"], detail=True)
    @typed()
    def report(self, pk: int) -> RunReport:
        """The measures of the whole suite, then of each phenomenon, and the unused trees."""
        run = self._run(pk)
        return RunReport([Measures(**each) for each in run.measures], run.unused)

    @action(["get"], detail=True)
    @typed()
    def csv(self, pk: int) -> HttpResponse:
        """The results of a run that has ended, for a spreadsheet."""
        run = self._ended(pk)
        disposition = content_disposition_header(True, f"{file_stem_of(run)}.csv")
        headers = {"Content-Disposition": disposition, "Content-Type": "text/csv; charset=utf-8"}
        return HttpResponse(csv_bytes(rows_of(run)), headers=headers)

    @action(["post"], detail=True)
    @typed(202)
    def profile(self, pk: int) -> Job:
        """Write a run that has ended as an [incr tsdb()] profile. The job's file is a zip."""
        arguments = {"at": self._ended(pk).job.arguments["at"], "run": pk}
        return show_job(jobs.start("export-run", self.user, self.grammar.pk, arguments))

    def _ended(self, pk: int) -> models.Run:
        if (run := self._run(pk)).job.state in ACTIVE:
            raise Refusal(409, "unfinished", "the run has not ended yet")
        return run

    def _compared(
        self, run: models.Run, query: AgainstQuery
    ) -> tuple[int | None, dict[int, Compared]]:
        against = run.against_id if query.against is None else query.against
        return against, {} if against is None else compare(self._run(against), run)

    def _sentences_using(self, tree: str, *runs: int | None) -> set[str]:
        named = self.grammar.version_set.filter(kind="tree", name=tree)
        rows = set(named.values_list("row", flat=True))
        results = models.Result.objects.filter(run__in=[run for run in runs if run])
        return {text for text, used in results.values_list("text", "trees") if rows & set(used)}

    def _runs(self) -> QuerySet[models.Run]:
        return models.Run.objects.filter(grammar=self.grammar).defer("measures", "unused")

    def _run(self, pk: int) -> models.Run:
        if run := self._runs().filter(pk=pk).first():
            return run
        raise not_found("run")

    def _shown(self, pk: int) -> Run:
        return _show_run(_tallied(self._runs().filter(pk=self._run(pk).pk)).get())


def _tallied(runs: QuerySet[models.Run]) -> QuerySet[models.Run]:
    grammatical, starred = Q(result__starred=False), Q(result__starred=True)
    # One query, so that a job that is done never comes with counts from before that.
    return runs.select_related("job").annotate(
        present_digest=F("suite__digest"),
        grammatical=Count("result", filter=grammatical),
        parsed=Count("result", filter=grammatical & Q(result__outcome="parsed")),
        starred=Count("result", filter=starred),
        rejected=Count("result", filter=starred & Q(result__outcome="rejected")),
    )


def _show_run(run: Any) -> Run:
    copied = ("revision", "verify", "scheduled", "regressions")
    tallies = ("grammatical", "parsed", "starred", "rejected")
    return Run(
        id=run.pk,
        suite=run.suite_id,
        draft=run.draft_id,
        job=show_job(run.job),
        outdated=run.digest != run.present_digest,
        against=run.against_id,
        **{name: getattr(run, name) for name in (*copied, *tallies)},
    )


def _show_result(result: models.Result, compared: Compared, is_own_comparison: bool) -> RunResult:
    copied = ("outcome", "count", "unknown", "message", "seconds", "preferred", "equivalent")
    before = compared.before.count if compared.before else None
    return RunResult(
        **vars(show_item(result)),
        **{name: getattr(result, name) for name in copied},
        broken_in=result.broken_in if is_own_comparison else None,
        verdict=compared.verdict,
        before_count=None if before is None else str(before),
    )
