"""Finding rows by their words and their terms."""

from typing import Literal

from django.db.models import Case, Q, QuerySet, When

from rental.convert.classes import TreeClass
from rental_server.api.paging import Id, PageQuery
from rental_server.api.typed import Line
from rental_server.grammars.indexing import has_term, has_words, starts_with
from rental_server.grammars.models import Version

_FACETS = {"tree_class": "class", "tree_type": "type"}


class RowQuery(PageQuery):
    """`q` is part of a name or a word, in any case. Every further field is an exact term."""

    q: Line = ""

    def terms(self) -> dict[str, str]:
        given = self.model_dump(exclude_none=True, exclude=set(RowQuery.model_fields))
        return {_FACETS.get(name, name): value for name, value in given.items()}

    def select(self, rows: QuerySet[Version], *order: str) -> QuerySet[Version]:
        """The rows that match: those named `q` first, then those that start with it."""
        rows = rows.filter(*(has_term(*term) for term in self.terms().items()))
        if part := self.q.strip():
            ranks = When(starts_with(f"{part}\n"), then=0), When(starts_with(part), then=1)
            return rows.filter(has_words(part)).order_by(Case(*ranks, default=2), *order)
        return rows.order_by(*order)


class EquationQuery(RowQuery):
    """A `feature` and a `value` that are both given must stand in one equation."""

    feature: Line | None = None
    value: Line | None = None
    template: Line | None = None

    def terms(self) -> dict[str, str]:
        terms = super().terms()
        if self.feature and self.value:
            terms["assignment"] = f"{self.feature}={self.value}"
        return terms


class TreeQuery(EquationQuery):
    family: Id | None = None
    label: Line | None = None
    tree_class: TreeClass | None = None
    tree_type: Literal["initial", "auxiliary"] | None = None

    def terms(self) -> dict[str, str]:
        own = ("family", "label")
        return {facet: name for facet, name in super().terms().items() if facet not in own}

    def select(self, rows: QuerySet[Version], *order: str) -> QuerySet[Version]:
        if self.label is not None:
            rows = rows.filter(_has_label(self.label))
        in_family = rows if self.family is None else rows.filter(parent=self.family)
        return super().select(in_family, *order)


def _has_label(written: str) -> Q:
    """`NP|PP` is a set of categories, in any order, unless a word is spelled so."""
    parts = (has_term("label", part.strip()) for part in written.split("|")[:20])
    return Q(has_term("label", written)) | Q(*parts)


class EntryQuery(RowQuery):
    word: Line | None = None
    category: Line | None = None
    tree: Line | None = None
    family: Line | None = None
    template: Line | None = None


class FormQuery(RowQuery):
    lemma: Line | None = None
    part_of_speech: Line | None = None
    template: Line | None = None
