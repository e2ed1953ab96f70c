"""A standard grammar as a converted file, which also holds its mapping and what it leaves out."""

from dataclasses import asdict
from typing import NamedTuple

from rental.formats import converted
from rental.progress import Progress, no_progress
from rental.standard.choice import Choice
from rental.standard.converter import StandardConverter
from rental.views.standard import StandardReport, standard_report


class StandardExport(NamedTuple):
    text: str
    mapping: str
    report: StandardReport

    @property
    def files(self) -> dict[str, bytes]:
        return {"standard.json": self.text.encode(), "standard.mapping": self.mapping.encode()}

    @property
    def notes(self) -> list[str]:
        return [*map(str, self.report.left_out), *self.report.notes]


def export(
    converter: StandardConverter, choice: Choice, progress: Progress = no_progress
) -> StandardExport:
    grammar, report = converter.complete(progress), standard_report(converter, choice)
    notes = {"mapping": choice.text, "left_out": [*map(asdict, report.left_out)]}
    return StandardExport(converted.dumps(grammar, notes), choice.text, report)
