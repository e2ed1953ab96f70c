"""Grammars as wholes, and the lists of their revisions and drafts."""

from dataclasses import dataclass
from typing import Literal

from django.db.models import Count

from rental_server.api.paging import Page, PageQuery, page
from rental_server.api.typed import typed
from rental_server.grammars import shapes
from rental_server.grammars.services import grammars
from rental_server.grammars.services.grammars import GrammarName
from rental_server.grammars.shapes import Draft, Grammar, Revision
from rental_server.grammars.snapshots import grammars_of, open_ref
from rental_server.grammars.views.base import GrammarRoutes


class NewGrammar(GrammarName):
    start: Literal["empty", "sample"] = "empty"


@dataclass
class Counts:
    families: int
    trees: int
    templates: int
    entries: int
    defaults: int
    forms: int


@dataclass
class Overview:
    """What a ref names just now. `stamp` changes with every edit.

    `revision` is the draft's base if there is a draft, and `changes` counts the rows unlike it.
    """

    grammar: Grammar
    stamp: str
    revision: int
    draft: Draft | None
    writable: bool
    changes: int
    counts: Counts


class GrammarListRoutes(GrammarRoutes):
    lookup_url_kwarg = "grammar"

    @typed()
    def list(self, query: PageQuery) -> Page[Grammar]:
        """The user's grammars, the one last edited first."""
        return page(grammars_of(self.user).order_by("-updated", "pk"), query, shapes.show_grammar)

    @typed(201)
    def create(self, body: NewGrammar) -> Grammar:
        create = grammars.create_sample if body.start == "sample" else grammars.create_empty
        return shapes.show_grammar(create(self.user, body.name))

    @typed()
    def retrieve(self) -> Grammar:
        return shapes.show_grammar(self.grammar)

    @typed()
    def partial_update(self, body: GrammarName) -> Grammar:
        grammars.rename(self.grammar, body.name)
        return shapes.show_grammar(self.grammar)

    @typed(204)
    def destroy(self) -> None:
        """Delete it for good, with its revisions, drafts, suites and jobs."""
        grammars.delete(self.grammar)


class OverviewRoutes(GrammarRoutes):
    @typed()
    def retrieve(self) -> Overview:
        at, draft, writable = open_ref(self.grammar, self.user, self.kwargs["ref"])
        counted = dict(at.rows().values_list("kind").annotate(rows=Count("pk")))
        kinds = ("family", "tree", "template", "entry", "default", "form")
        return Overview(
            grammar=shapes.show_grammar(self.grammar),
            stamp=at.stamp,
            revision=at.revision,
            draft=shapes.show_draft(draft) if draft else None,
            writable=writable,
            changes=at.count_changes(),
            counts=Counts(*(counted.get(kind, 0) for kind in kinds)),
        )


class RevisionRoutes(GrammarRoutes):
    @typed()
    def list(self, query: PageQuery) -> Page[Revision]:
        """Newest first. Revision 3 is read at the ref `r3`."""
        revisions = self.grammar.revision_set.select_related("author").order_by("-number")
        return page(revisions, query, shapes.show_revision)


class DraftListRoutes(GrammarRoutes):
    @typed()
    def list(self, query: PageQuery) -> Page[Draft]:
        """Newest first. Draft 12 is read at the ref `d12`, even once it is discarded."""
        drafts = self.grammar.draft_set.select_related("author").order_by("-pk")
        return page(drafts, query, shapes.show_draft)
