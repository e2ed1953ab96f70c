"""Long jobs that take or make a file."""

import re
import tempfile
import uuid
from dataclasses import replace
from pathlib import Path

from django.db import transaction

from rental import formats
from rental.errors import RentalError
from rental_server.api.errors import as_refusal
from rental_server.grammars.archives import as_download, file_stem
from rental_server.grammars.records import records_of
from rental_server.grammars.services import grammars
from rental_server.grammars.work import importing
from rental_server.grammars.work.loading import load
from rental_server.grammars.work.reading import Choices, Reading, read_path
from rental_server.jobs.running import Attempt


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
    loaded, stem = load(attempt), file_stem(attempt.arguments["name"])
    name = attempt.arguments.get("format", "native")
    attempt.progress("Writing", 0, 0)
    writer = formats.writer(name)
    files, losses = writer.files(loaded.model), writer.losses(loaded.model)
    stem = stem if name == "native" else f"{stem}-{name}"
    attempt.finish({"notes": losses}, file=as_download(stem, files, attempt.progress))


def convert(attempt: Attempt) -> None:
    workbench = load(attempt).workbench
    report = workbench.report(attempt.progress)
    converted = workbench.converted(attempt.progress).encode()
    attempt.finish(report, file=(f"{file_stem(attempt.arguments['name'])}.hpsg.json", converted))


def _read_upload(attempt: Attempt) -> Reading:
    source, choices = (
        attempt.arguments["file_name"],
        Choices(**attempt.arguments.get("choices", {})),
    )
    suffix = re.search(r"(\.[A-Za-z0-9]{1,8})?$", source)
    attempt.progress("Reading", 0, 0)
    with tempfile.TemporaryDirectory(prefix="rental-") as folder:
        path = Path(folder, uuid.uuid4().hex + (suffix[0] if suffix else ""))
        path.write_bytes(attempt.upload())

        def shown(text: str) -> str:
            """The user knows the file by the name that it came with."""
            return text.replace(str(path), source).replace(path.name, source)

        try:
            reading = read_path(path, source, choices, attempt.progress)
        except RentalError as error:
            refusal = as_refusal(error)
            refusal.error.message = shown(refusal.error.message)
            refusal.error.file = refusal.error.file and shown(refusal.error.file)
            raise refusal from None
    return replace(reading, notes=[*map(shown, reading.notes)])
