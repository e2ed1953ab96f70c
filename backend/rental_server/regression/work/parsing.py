"""The jobs that parse a run's sentences.

Each takes one free sentence after another, so any number of workers share a run. After a turn it
goes to the back of its queue, so that runs advance side by side and hold up no other job for long.
"""

import logging
import time
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet

from rental.errors import RentalError
from rental.progress import Limits
from rental_server import outages
from rental_server.grammars.work.loading import Loaded, load
from rental_server.jobs import services as jobs
from rental_server.jobs.models import ACTIVE, Job, State
from rental_server.jobs.running import Attempt
from rental_server.regression import preferred
from rental_server.regression.models import Result, Run

logger = logging.getLogger(__name__)

TURN_SECONDS = 3.0
# A worker's first death on a sentence may have had another cause.
MOST_CRASHES = 2


class Recorder:
    """Parses a run's sentences with a grammar as it is loaded."""

    def __init__(self, loaded: Loaded, run: Run) -> None:
        self._workbench = loaded.workbench
        self._limits = Limits(seconds=run.seconds)
        self._names = {row.id: row.value.name for row in loaded.ordered("tree")}
        self._ids = {name: str(row) for row, name in self._names.items()}

    def record(self, result: Result, *, verify: bool = False) -> dict[str, Any]:
        """The fields of a result that say what came of it."""
        wanted = preferred.loads(result.wanted, self._names) if result.wanted else None
        try:
            found = self._workbench.outcome(
                result.text, ids=self._ids, preferred=wanted, verify=verify, limits=self._limits
            )
        except RentalError as error:
            return {"outcome": Result.Outcome.REFUSED, "message": str(error)}
        except Exception as error:
            logger.exception("result %s failed", result.pk)
            message = f"the parser failed ({type(error).__name__}); the worker's log has the cause"
            return {"outcome": Result.Outcome.CRASHED, "message": message}
        if found.count is None:
            outcome = Result.Outcome(found.limit or "endless")
        else:
            outcome = Result.Outcome.PARSED if found.count else Result.Outcome.REJECTED
        kept = ("unknown", "seconds", "fingerprint", "preferred", "equivalent")
        count = None if found.count is None else str(found.count)
        trees = [int(self._ids[name]) for name in found.trees]
        fields = {name: getattr(found, name) for name in kept}
        return {"outcome": outcome, "count": count, "trees": trees, **fields}


def pending_of(run: Run) -> QuerySet[Result]:
    return run.result_set.filter(outcome=Result.Outcome.PENDING)


def help_run(attempt: Attempt) -> None:
    run = Run.objects.filter(pk=attempt.arguments["run"], job__state__in=ACTIVE).first()
    if run and take_turn(attempt, run):
        go_to_the_back(attempt)
    else:
        attempt.finish()


def take_turn(attempt: Attempt, run: Run) -> bool:
    """Parse for a while. Whether there is more for this job to do."""
    own = pending_of(run).filter(taken_by=attempt.job.pk)
    if own.exists():
        _count_crash(own)
        return True
    try:
        return _parse_free(attempt, run, own)
    except Exception as error:
        if outages.cause_of(error):
            # The sentence is not to blame.
            outages.outlast(lambda: own.update(taken_by=None))
        raise


@transaction.atomic
def _count_crash(own: QuerySet[Result]) -> None:
    """A sentence that a job still holds at the start of its turn is one that its worker died on."""
    own.update(crashes=F("crashes") + 1)
    message = f"{MOST_CRASHES} workers in a row died on this sentence; their log has the cause"
    own.filter(crashes__gte=MOST_CRASHES).update(outcome=Result.Outcome.CRASHED, message=message)
    own.update(taken_by=None)


def _parse_free(attempt: Attempt, run: Run, own: QuerySet[Result]) -> bool:
    free = pending_of(run).filter(taken_by=None)
    if not free.exists():
        return False
    recorder = Recorder(load(attempt), run)
    leader = Job.objects.filter(pk=run.job_id, state__in=ACTIVE)
    finished = run.result_set.exclude(outcome=Result.Outcome.PENDING)
    leader.update(stage="Parsing", done=finished.count(), total=run.result_set.count())
    ends, position = time.monotonic() + TURN_SECONDS, 0
    while result := free.filter(position__gt=position).order_by("position").first():
        position = result.position
        if free.filter(pk=result.pk).update(taken_by=attempt.job.pk):
            fields = recorder.record(result, verify=run.verify)
            with transaction.atomic():
                if not leader.update(done=F("done") + own.filter(pk=result.pk).update(**fields)):
                    return False
        if time.monotonic() > ends:
            return True
    return False


@transaction.atomic
def go_to_the_back(attempt: Attempt) -> None:
    """The job's count of attempts starts anew, since a crash is laid to its sentence."""
    attempt.update(state=State.QUEUED, attempts=0)
    jobs.send(attempt.job)
