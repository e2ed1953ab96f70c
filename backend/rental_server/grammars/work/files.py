"""Long jobs that take or make a file."""

import io
import tempfile
import uuid
import zipfile
from pathlib import Path

from django.db import transaction
from django.utils.text import slugify

from rental import formats
from rental.errors import RentalError
from rental.formats import native
from rental.ltag.grammar import Grammar
from rental_server.api.errors import as_refusal
from rental_server.grammars.records import records_of
from rental_server.grammars.services import grammars
from rental_server.grammars.work import importing
from rental_server.grammars.work.loading import load
from rental_server.jobs.running import Attempt


def import_upload(attempt: Attempt) -> None:
    model, file_name = _read_upload(attempt), attempt.arguments["file_name"]
    records = records_of(model, attempt.progress)
    owner = attempt.job.owner
    with transaction.atomic():
        stem = file_name.partition(".")[0][:100] or "Grammar"
        name = attempt.arguments["name"] or grammars.free_name(owner, stem)
        attempt.finish(grammar=grammars.create(owner, name, records, f"Import {file_name}"))


def import_into(attempt: Attempt) -> None:
    model, grammar = _read_upload(attempt), attempt.job.grammar
    assert grammar
    found = importing.compare(grammar, model, attempt.progress)
    with transaction.atomic():
        source = attempt.arguments["file_name"]
        draft = importing.open_draft(grammar, attempt.job.owner, source, found)
        attempt.finish(draft.pk if draft else None)


def export(attempt: Attempt) -> None:
    files, name = native.files(load(attempt).model), _file_stem(attempt)
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for done, (path, content) in enumerate(files.items()):
            attempt.progress("Writing", done, len(files))
            writer.writestr(f"{name}/{path}", content)
    attempt.finish(file=(f"{name}.zip", archive.getvalue()))


def convert(attempt: Attempt) -> None:
    workbench = load(attempt).workbench
    report = workbench.report(attempt.progress)
    converted = workbench.converted(attempt.progress).encode()
    attempt.finish(report, file=(f"{_file_stem(attempt)}.hpsg.json", converted))


def _file_stem(attempt: Attempt) -> str:
    return slugify(attempt.arguments["name"], allow_unicode=True)[:50] or "grammar"


def _read_upload(attempt: Attempt) -> Grammar:
    file_name = attempt.arguments["file_name"]
    attempt.progress("Reading", 0, 0)
    with tempfile.TemporaryDirectory(prefix="rental-") as folder:
        path = Path(folder, uuid.uuid4().hex)
        path.write_bytes(attempt.upload())
        try:
            return formats.load(path, progress=attempt.progress)
        except RentalError as error:
            # The user knows the file by the name that it came with.
            refusal = as_refusal(error)
            shown = refusal.error
            for ours in (str(path), path.name):
                shown.message = shown.message.replace(ours, file_name)
                shown.file = shown.file and shown.file.replace(ours, file_name)
            raise refusal from None
