"""A stored run, as the library's writers take it."""

from rental.formats.runs.rows import Parsed
from rental.formats.suites import Item
from rental_server.grammars.archives import file_stem
from rental_server.regression.models import Result, Run
from rental_server.regression.verdicts import compare

_ERRORS: dict[str, str] = {
    Result.Outcome.PENDING: "not parsed",
    Result.Outcome.ENDLESS: "no end of derivations",
    Result.Outcome.TIME: "stopped at the time limit",
    Result.Outcome.MEMORY: "stopped at the memory limit",
    Result.Outcome.CRASHED: "the parser crashed",
}


def rows_of(run: Run) -> list[Parsed]:
    compared = compare(run.against, run) if run.against else {}
    verdicts = {position: each.verdict for position, each in compared.items()}
    return [
        Parsed(
            _item(result),
            None if result.count is None else int(result.count),
            result.seconds,
            result.unknown,
            _ERRORS.get(result.outcome, result.message),
            verdicts.get(result.position) or "",
        )
        for result in run.result_set.order_by("position").defer("trees")
    ]


def file_stem_of(run: Run) -> str:
    return f"{file_stem(run.suite.name if run.suite else run.grammar.name)}-run-{run.pk}"


def _item(result: Result) -> Item:
    position, phenomena = result.position, tuple(result.phenomena)
    return Item(result.text, result.starred, position, str(position), phenomena, result.comment)
