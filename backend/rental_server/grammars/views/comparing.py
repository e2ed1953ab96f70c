"""How a grammar differs between two refs: in source, in HPSG and in derivations."""

from dataclasses import asdict
from typing import Annotated, Any, ClassVar

from pydantic import Field, StringConstraints
from rest_framework.decorators import action

from rental.compare.shapes import HpsgDiff, RowDiff, SentenceDiff
from rental_server.api.paging import Page, PageQuery
from rental_server.api.typed import Input, Line, typed
from rental_server.grammars.shapes import TreeChange
from rental_server.grammars.snapshots import REF_PATTERN, Snapshot, open_ref
from rental_server.grammars.views.base import RefRoutes
from rental_server.grammars.views.live import Offset, StyleQuery
from rental_server.jobs import services as jobs
from rental_server.jobs.shapes import Live, show_live
from rental_server.teams.roles import Role

MANY_ROWS = 200


class BaseQuery(Input):
    """With no `base`, a draft is compared with its base, and a revision with the one before."""

    base: Annotated[str, StringConstraints(pattern=f"^({REF_PATTERN})$")] | None = None


class ComparisonQuery(BaseQuery, PageQuery):
    pass


class HpsgQuery(BaseQuery, StyleQuery):
    pass


class SentenceDiffInput(Input):
    """`offset` and `limit` page both the derivations added and those removed."""

    sentence: Line
    tokenized: bool = False
    offset: Offset = "0"
    limit: Annotated[int, Field(ge=0, le=20)] = 3


class ComparedRoutes(RefRoutes):
    def base_of(self, query: BaseQuery) -> Snapshot:
        return open_ref(self.grammar, self.user, query.base).at if query.base else self.at.previous


class ComparisonRoutes(ComparedRoutes):
    roles: ClassVar = {"sentence": Role.VIEWER}

    @action(["get"], detail=False)
    @typed()
    def trees(self, query: ComparisonQuery) -> Live[Page[TreeChange]]:
        """The trees that differ in meaning. `base` is by default the draft's base, or else the
        revision before."""
        return self._ask("trees", query, window=[query.window.start, query.window.stop])

    @action(["get"], detail=False)
    @typed()
    def rows(self, query: ComparisonQuery) -> Live[Page[RowDiff]]:
        """All else that was edited."""
        return self._ask("rows", query, window=[query.window.start, query.window.stop])

    @action(["get"], detail=False)
    @typed()
    def hpsg(self, query: HpsgQuery) -> Live[HpsgDiff]:
        """What that did to the generated entries and types, with like changes grouped."""
        kind = "standard" if query.style == "standard" else "hpsg"
        return self._ask(kind, query, style=query.style)

    @action(["post"], detail=False)
    @typed()
    def sentence(self, query: BaseQuery, body: SentenceDiffInput) -> Live[SentenceDiff]:
        """The derivations of a sentence that were added and removed."""
        return self._ask("sentence", query, **body.model_dump())

    def _ask(self, kind: str, query: BaseQuery, **arguments: Any) -> Live[Any]:
        base = self.base_of(query)
        is_large = kind != "sentence" and len(self.at.rows_unlike(base)) > MANY_ROWS
        asked = {"base": asdict(base), "at": asdict(self.at), "large": is_large, **arguments}
        return show_live(jobs.ask(f"compare-{kind}", self.user, self.grammar.pk, asked))
