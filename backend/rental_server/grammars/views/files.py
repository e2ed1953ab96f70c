"""Starting the jobs that take or make a file."""

from dataclasses import asdict
from typing import Annotated

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from pydantic import WithJsonSchema
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser

from rental_server.api.errors import Refusal, name_taken
from rental_server.api.typed import Input, Name, Routes, typed
from rental_server.grammars.views.base import GrammarRoutes, RefRoutes
from rental_server.jobs import services as jobs
from rental_server.jobs.shapes import Job, show_job
from rental_server.teams.roles import Role

_BINARY = WithJsonSchema({"type": "string", "format": "binary"})


class Upload(Input):
    """`file` is a zip or tar."""

    file: Annotated[UploadedFile, _BINARY]  # type: ignore[type-arg]

    def content(self) -> bytes:
        if (self.file.size or 0) > settings.MAX_UPLOAD_BYTES:
            limit = settings.MAX_UPLOAD_BYTES // 2**20
            raise Refusal(413, "too_large", f"an upload may have {limit} MB at most", field="file")
        return bytes(self.file.read())


class ImportInput(Upload):
    """With no `name`, the grammar is named after the file."""

    name: Name | None = None


class ImportRoutes(Routes):
    parser_classes = (MultiPartParser,)

    @typed(202)
    def create(self, body: ImportInput) -> Job:
        """Once the job is done, its `grammar` is the new one. If it fails, nothing is kept."""
        if body.name and self.user.grammar_set.filter(name=body.name).exists():
            raise name_taken("grammar", body.name)
        arguments = {"file_name": body.file.name, "name": body.name}
        return show_job(jobs.start("import", self.user, None, arguments, upload=body.content()))


class ImportIntoRoutes(GrammarRoutes):
    parser_classes = (MultiPartParser,)

    @typed(202)
    def create(self, body: Upload) -> Job:
        """The job's `draft` holds how the file differs from the newest revision, if it does."""
        arguments, upload = {"file_name": body.file.name}, body.content()
        job = jobs.start("import-into", self.user, self.grammar.pk, arguments, upload=upload)
        return show_job(job)


class FileRoutes(RefRoutes):
    roles = dict.fromkeys(("exports", "conversions"), Role.VIEWER)

    @action(["post"], detail=False)
    @typed(202)
    def exports(self) -> Job:
        """Write the grammar in the native format. The job's file is a zip."""
        return self._start("export")

    @action(["post"], detail=False)
    @typed(202)
    def conversions(self) -> Job:
        """Convert the whole grammar. The job has the `report`, and the HPSG as its file."""
        return self._start("convert")

    def _start(self, kind: str) -> Job:
        arguments = {"at": asdict(self.at), "name": self.grammar.name}
        return show_job(jobs.start(kind, self.user, self.grammar.pk, arguments))
