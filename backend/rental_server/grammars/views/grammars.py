"""Grammars as wholes, and the lists of their revisions and drafts."""

from dataclasses import dataclass
from typing import Literal

from django.db import transaction
from rest_framework.decorators import action

from rental_server.api.paging import Page, PageQuery, page
from rental_server.api.typed import Input, Name, typed
from rental_server.grammars import shapes
from rental_server.grammars.services import drafts, grammars, updating
from rental_server.grammars.services.grammars import GrammarName, GrammarPatch
from rental_server.grammars.shapes import Draft, Grammar, Revision
from rental_server.grammars.views.base import GrammarRoutes, RefRoutes
from rental_server.teams.access import approvals_needed
from rental_server.teams.roles import Role


class NewGrammar(GrammarName):
    start: Literal["empty", "sample"] = "empty"


class NewDraft(Input):
    name: Name


class DraftQuery(PageQuery):
    state: shapes.DraftState | None = None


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
    A draft that `needs_review` is submitted; any other can be committed at once.
    """

    grammar: Grammar
    stamp: str
    revision: int
    draft: Draft | None
    writable: bool
    needs_review: bool
    changes: int
    counts: Counts


class GrammarListRoutes(GrammarRoutes):
    lookup_url_kwarg = "grammar"
    roles = dict.fromkeys(("partial_update", "destroy"), Role.OWNER)

    @typed()
    def list(self, query: PageQuery) -> Page[Grammar]:
        """The user's grammars, the one last edited first."""
        members = self.user.member_set.select_related("grammar").order_by("-grammar__updated", "pk")
        return page(members, query, lambda each: shapes.show_grammar(each.grammar, Role(each.role)))

    @typed(201)
    def create(self, body: NewGrammar) -> Grammar:
        create = grammars.create_sample if body.start == "sample" else grammars.create_empty
        return shapes.show_grammar(create(self.user, body.name), Role.OWNER)

    @typed()
    def retrieve(self) -> Grammar:
        return shapes.show_grammar(self.grammar, self.role)

    @typed()
    def partial_update(self, body: GrammarPatch) -> Grammar:
        """Rename or archive it, or set its rules of merging."""
        return shapes.show_grammar(grammars.change(self.grammar, self.user, body), self.role)

    @typed(204)
    def destroy(self) -> None:
        """Delete it for good, with its revisions, drafts, suites and jobs."""
        grammars.delete(self.grammar)


class OverviewRoutes(RefRoutes):
    @typed()
    def retrieve(self) -> Overview:
        at, draft, is_open = self.opened
        author = draft.author if draft else self.user
        may_write = self.role.covers(Role.AUTHOR if author == self.user else Role.OWNER)
        sizes = at.sizes()
        kinds = ("family", "tree", "template", "entry", "default", "form")
        return Overview(
            grammar=shapes.show_grammar(self.grammar, self.role),
            stamp=at.stamp,
            revision=at.revision,
            draft=shapes.show_draft(draft) if draft else None,
            writable=is_open and may_write and not self.grammar.archived,
            needs_review=self.grammar.regressions_block
            or approvals_needed(self.grammar, author) > 0,
            changes=at.count_changes(),
            counts=Counts(*(sizes[kind] for kind in kinds)),
        )


class RevisionRoutes(GrammarRoutes):
    lookup_url_kwarg = "number"

    @typed()
    def list(self, query: PageQuery) -> Page[Revision]:
        """Newest first. Revision 3 is read at the ref `r3`."""
        revisions = self.grammar.revision_set.select_related("author").order_by("-number")
        return page(revisions, query, shapes.show_revision)

    @action(["post"], detail=True)
    @typed(201)
    def revert(self, number: int) -> Draft:
        """Open a draft that takes the revision back."""
        return shapes.show_draft(updating.revert_revision(self.grammar, self.user, number))


class DraftListRoutes(GrammarRoutes):
    @typed()
    def list(self, query: DraftQuery) -> Page[Draft]:
        """Newest first. Draft 12 is read at the ref `d12`, even once it is discarded."""
        found = self.grammar.draft_set.select_related("author", "review").order_by("-pk")
        return page(
            found.filter(state=query.state) if query.state else found, query, shapes.show_draft
        )

    @typed(201)
    def create(self, body: NewDraft) -> Draft:
        """Open an empty draft beside the one at `work`."""
        with transaction.atomic():
            draft = drafts.start(self.grammar, self.user, body.name).draft
        assert draft
        return shapes.show_draft(draft)
