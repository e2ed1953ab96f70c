"""Long jobs that take or make a file."""

import re
import tempfile
from dataclasses import replace
from pathlib import Path

from django.db import transaction

from rental.errors import RentalError
from rental_server.api.errors import as_refusal
from rental_server.grammars.archives import as_download, file_stem
from rental_server.grammars.records import records_of
from rental_server.grammars.services import grammars
from rental_server.grammars.work import importing
from rental_server.grammars.work.loading import load
from rental_server.grammars.work.reading import Choices, Reading, read_path
from rental_server.grammars.work.writing import written
from rental_server.jobs.running import Attempt

_FITS_ANY_DISK = re.compile(r"\w[\w .,+()-]{0,59}")
_SUFFIX = re.compile(r"(\.[A-Za-z0-9]{1,8})?$")
_FIELDS = {
    "--childless empty": "the choice “empty leaves”",
    "--childless substitution": "the choice “substitution nodes”",
    "(--encoding)": "(under Encoding)",
}
_OPTION = re.compile("|".join(map(re.escape, _FIELDS)))


def import_upload(attempt: Attempt) -> None:
    reading, owner = _read_upload(attempt), attempt.job.owner
    records = records_of(reading.model, attempt.progress)
    with transaction.atomic():
        stem = reading.source.partition(".")[0][:100] or "Grammar"
        name = attempt.arguments["name"] or grammars.free_name(owner, stem)
        grammar = importing.create_grammar(owner, name, reading, records)
        attempt.finish({"notes": reading.notes}, grammar=grammar)


def import_into(attempt: Attempt) -> None:
    reading, grammar = _read_upload(attempt), attempt.job.grammar
    assert grammar
    found = importing.compare(grammar, reading.model, attempt.progress)
    with transaction.atomic():
        draft = importing.open_draft(grammar, attempt.job.owner, reading, found)
        attempt.finish({"draft": draft.pk if draft else None, "notes": reading.notes})


def export(attempt: Attempt) -> None:
    name = attempt.arguments.get("format", "native")
    files, notes = written(attempt, name)
    stem = file_stem(attempt.arguments["name"]) + ("" if name == "native" else f"-{name}")
    attempt.finish({"notes": notes}, file=as_download(stem, files, attempt.progress))


def convert(attempt: Attempt) -> None:
    workbench = load(attempt).workbench
    report = workbench.report(attempt.progress)
    converted = workbench.converted(attempt.progress).encode()
    attempt.finish(report, file=(f"{file_stem(attempt.arguments['name'])}.hpsg.json", converted))


def _read_upload(attempt: Attempt) -> Reading:
    source = attempt.arguments["file_name"]
    choices = Choices(**attempt.arguments.get("choices", {}))
    attempt.progress("Reading", 0, 0)
    # A reader may go by a file's name, and title the grammar after it or its folder.
    name = source if _FITS_ANY_DISK.fullmatch(source) else f"upload{_SUFFIX.findall(source)[0]}"
    with tempfile.TemporaryDirectory(prefix="rental-") as scratch:
        folder = Path(scratch, name.partition(".")[0])
        folder.mkdir()
        (folder / name).write_bytes(attempt.upload())

        def shown(text: str) -> str:
            """The user knows the file by the name that it came with, and options as fields."""
            text = text.replace(f"{folder}/", "").replace(str(folder), name)
            text = text.replace(name, source) if name != source else text
            return _OPTION.sub(lambda option: _FIELDS[option[0]], text)

        try:
            reading = read_path(folder / name, source, choices, attempt.progress)
        except RentalError as error:
            refusal = as_refusal(error)
            refusal.error.message = shown(refusal.error.message)
            refusal.error.file = refusal.error.file and shown(refusal.error.file)
            raise refusal from None
    return replace(reading, notes=[*map(shown, reading.notes)])
