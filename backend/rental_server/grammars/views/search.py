"""Finding rows of any kind: by name, by what they use, and by a problem's place."""

from dataclasses import dataclass
from typing import Literal

from django.db.models import Case, Q, When
from rest_framework.decorators import action

from rental.ltag.grammar import FeatureTemplate
from rental.ltag.trees import Tree
from rental_server.api.errors import RowRef, not_found
from rental_server.api.paging import Id, Page, PageQuery
from rental_server.api.typed import Input, Line, typed
from rental_server.grammars.describing import reference_to
from rental_server.grammars.indexing import has_term, lines_with, starts_with
from rental_server.grammars.models import Version
from rental_server.grammars.queries import RowQuery
from rental_server.grammars.services.references import equations_of
from rental_server.grammars.values import KINDS, Kind, Settings
from rental_server.grammars.views.base import RefRoutes, page_of_rows

_BY_KIND = Case(*(When(kind=kind, then=rank) for rank, kind in enumerate(KINDS)))
_USERS: dict[str, tuple[Kind, ...]] = {
    **dict.fromkeys(("tree", "family"), ("entry", "default")),
    **dict.fromkeys(("feature", "value", "label"), ("tree", "template", "settings")),
    "template": KINDS,
}


class SearchQuery(RowQuery):
    kind: Kind | None = None

    def terms(self) -> dict[str, str]:
        return {}


class UsageQuery(PageQuery):
    of: Literal["tree", "family", "template", "feature", "value", "label"]
    name: Line
    kind: Kind | None = None


class PlaceQuery(Input):
    kind: Literal["grammar", "family", "tree", "template", "entry", "default", "form", "start"]
    name: Line = ""
    position: Id | None = None


@dataclass
class UsedLine:
    line: int
    text: str


@dataclass
class Usage(RowRef):
    """`lines` are those of its equations. An entry may select a tree `through` its family."""

    lines: list[UsedLine]
    through: str | None


class SearchRoutes(RefRoutes):
    @action(["get"], detail=False)
    @typed()
    def search(self, query: SearchQuery) -> Page[RowRef]:
        """Rows of any kind with `q` in a name or a word, the nearest first."""
        rows = self.at.rows(query.kind) if query.kind else self.at.rows()
        found = query.select(rows.alias(rank=_BY_KIND), "rank", "words", "position")
        return page_of_rows(found, query, reference_to)

    @action(["get"], detail=False)
    @typed()
    def usages(self, query: UsageQuery) -> Page[Usage]:
        """Where something is used, in rows of one `kind` or of all."""
        uses, family = Q(has_term(query.of, query.name)), None
        if query.of == "tree":
            holders = self.at.rows("tree").filter(name=query.name).values("parent")
            if holder := self.at.rows("family").filter(row__in=holders).first():
                family = holder.value.name
                uses |= Q(has_term("family", family))

        def show(version: Version) -> Usage:
            is_direct = family is None or query.name in version.value.trees
            return Usage(
                **vars(reference_to(version)),
                lines=_lines(version, query),
                through=None if is_direct else family,
            )

        rows = self.at.rows(query.kind) if query.kind else self.at.rows(*_USERS[query.of])
        return page_of_rows(rows.filter(uses).order_by(_BY_KIND, "words", "position"), query, show)

    @action(["get"], detail=False)
    @typed()
    def locate(self, query: PlaceQuery) -> RowRef:
        """The row at a `Place`, as problems, look-ups and explanations give them."""
        kind = "settings" if query.kind in ("grammar", "start") else query.kind
        rows = self.at.rows(kind).order_by("position")
        if kind in ("entry", "default") and query.position is not None:
            ids = list(rows.values_list("pk", flat=True)[query.position : query.position + 1])
            # After an edit the position may be another entry's; then the name decides.
            if found := rows.filter(pk__in=ids, name=query.name).first():
                return reference_to(found)
        found = (rows if kind == "settings" else rows.filter(name=query.name)).first()
        if found is None and query.name.startswith("@"):
            found = rows.filter(starts_with(f"{query.name}\n")).first()
        if found is None:
            raise not_found(kind)
        return reference_to(found)


def _lines(version: Version, query: UsageQuery) -> list[UsedLine]:
    if not isinstance(version.value, Tree | FeatureTemplate | Settings):
        return []
    text = equations_of(version.value)
    lines = text.split("\n")
    return [UsedLine(n, lines[n - 1].strip()) for n in lines_with(text, query.of, query.name)]
