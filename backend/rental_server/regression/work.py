"""The job that parses a suite. Sent again, it goes on from the first sentence with no result."""

from typing import Any

from rental.errors import RentalError
from rental.workbench import Workbench
from rental_server.grammars.work.loading import load
from rental_server.jobs.running import Attempt
from rental_server.regression.models import Result


def run_suite(attempt: Attempt) -> None:
    workbench = load(attempt).workbench
    results = Result.objects.filter(run__job=attempt.job)
    pending = results.filter(outcome=Result.Outcome.PENDING)
    sentences = list(pending.order_by("position").values_list("pk", "text"))
    total = results.count()
    for done, (pk, text) in enumerate(sentences, total - len(sentences)):
        attempt.progress("Parsing", done, total)
        pending.filter(pk=pk).update(**_result(workbench, text))
    attempt.finish()


def _result(workbench: Workbench, sentence: str) -> dict[str, Any]:
    try:
        answer = workbench.answer(sentence)
    except RentalError as error:
        return {"outcome": Result.Outcome.REFUSED, "message": str(error)}
    if answer.count is None:
        outcome = Result.Outcome(answer.limit or "endless")
    else:
        outcome = Result.Outcome.PARSED if answer.count else Result.Outcome.REJECTED
    return {
        "outcome": outcome,
        "count": None if answer.count is None else str(answer.count),
        "unknown": list(answer.unknown),
        "seconds": answer.seconds,
    }
