"""Starting the jobs that take or make a file."""

from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Literal

from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser

from rental import formats
from rental_server.api.errors import name_taken, not_found
from rental_server.api.paging import Id, Page, PageQuery, page
from rental_server.api.typed import Input, Name, Routes, Text, typed
from rental_server.grammars import models
from rental_server.grammars.uploads import GrammarUpload
from rental_server.grammars.views.base import GrammarRoutes, RefRoutes
from rental_server.jobs import services as jobs
from rental_server.jobs.shapes import Job, show_job
from rental_server.teams.roles import Role


class ImportInput(GrammarUpload):
    """With no `name`, the grammar is named after the file."""

    name: Name | None = None


class ExportInput(Input):
    """For `tdl`, a `suite` or `sentences` keep the lexicon to what their words select."""

    format: formats.ExportFormat | Literal["tdl", "standard"] = "native"
    suite: Id | None = None
    sentences: Text = ""


@dataclass
class Import:
    """`draft` is null for the import that made the grammar."""

    id: int
    source: str
    author: str
    draft: int | None
    encoding: str | None
    childless: formats.Childless | None
    selection: list[str]
    notes: list[str]
    created: datetime


class ImportRoutes(Routes):
    parser_classes = (MultiPartParser,)

    @typed(202)
    def create(self, body: ImportInput) -> Job:
        """Once the job is done, its `grammar` is the new one. If it fails, nothing is kept."""
        if body.name and self.user.grammar_set.filter(name=body.name).exists():
            raise name_taken("grammar", body.name)
        arguments, upload = body.for_job(self.request)
        arguments["name"] = body.name
        return show_job(jobs.start("import", self.user, None, arguments, upload=upload))


class ImportIntoRoutes(GrammarRoutes):
    parser_classes = (MultiPartParser,)

    @typed()
    def list(self, query: PageQuery) -> Page[Import]:
        """The imports that made the grammar and its drafts, newest first, with their notes."""
        imports = self.grammar.import_set.select_related("author").order_by("-pk")
        return page(imports, query, _show_import)

    @typed(202)
    def create(self, body: GrammarUpload) -> Job:
        """The job's `draft` holds how the file differs from the newest revision, if it does."""
        arguments, upload = body.for_job(self.request)
        job = jobs.start("import-into", self.user, self.grammar.pk, arguments, upload=upload)
        return show_job(job)


def _show_import(each: models.Import) -> Import:
    told = {"notes": each.notes, "created": each.created, **each.choices}
    return Import(each.pk, each.source, str(each.author), each.draft_id, **told)


class FileRoutes(RefRoutes):
    roles = dict.fromkeys(("exports", "conversions"), Role.VIEWER)

    @action(["post"], detail=False)
    @typed(202)
    def exports(self, body: ExportInput) -> Job:
        """The job's file is a zip, and its `notes` say what the format could not hold."""
        if body.suite is not None and not self.grammar.suite_set.filter(pk=body.suite).exists():
            raise not_found("suite")
        return self._start("export", **body.model_dump())

    @action(["post"], detail=False)
    @typed(202)
    def conversions(self) -> Job:
        """Convert the whole grammar. The job has the `report`, and the HPSG as its file."""
        return self._start("convert")

    def _start(self, kind: str, **more: object) -> Job:
        arguments = {"at": asdict(self.at), "name": self.grammar.name, **more}
        return show_job(jobs.start(kind, self.user, self.grammar.pk, arguments))
