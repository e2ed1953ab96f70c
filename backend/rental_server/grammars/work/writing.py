"""A grammar in each format that can be downloaded."""

from collections.abc import Iterator
from typing import NamedTuple

from rental import formats
from rental.errors import RentalError
from rental.formats import suites, tdl
from rental_server.grammars.work.loading import load
from rental_server.jobs.running import Attempt
from rental_server.regression.models import Suite


class Written(NamedTuple):
    files: dict[str, bytes]
    notes: list[str]


def written(attempt: Attempt, name: str) -> Written:
    if name == "tdl":
        return _as_tdl(attempt)
    if name == "standard":
        export = load(attempt).workbench.standard(attempt.progress)
        return Written(export.files, export.notes)
    model, writer = load(attempt).model, formats.writer(name)
    attempt.progress("Writing", 0, 0)
    return Written(writer.files(model), writer.losses(model))


def _as_tdl(attempt: Attempt) -> Written:
    loaded, asked = load(attempt), attempt.arguments
    vocabulary = None
    if asked["suite"] is not None or asked["sentences"].strip():
        vocabulary = [loaded.workbench.tokens(text) for text in _sentences(attempt)]
    export = tdl.export(loaded.model, vocabulary, attempt.progress)
    return Written(export.files, export.notes)


def _sentences(attempt: Attempt) -> Iterator[str]:
    yield from (item.text for item in suites.loads(attempt.arguments["sentences"]))
    if (number := attempt.arguments["suite"]) is not None:
        suite = Suite.objects.filter(pk=number).first()
        if suite is None:
            raise RentalError("the suite was deleted meanwhile")
        yield from suite.item_set.order_by("position").values_list("text", flat=True)
