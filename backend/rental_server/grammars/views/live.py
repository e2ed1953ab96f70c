"""Questions that a warm worker answers while the user waits."""

from dataclasses import asdict
from typing import Annotated, Any

from pydantic import Field, StringConstraints
from rest_framework.decorators import action

from rental.ltag.explain.results import Explanation
from rental.ltag.lint.groups import ProblemGroup
from rental.ltag.lookup import WordView
from rental.ltag.usage import Vocabulary
from rental.views.shapes import CombinedEntries, ParseView, RuleView, TreeView, TypeView
from rental.views.standard import MappingView, StandardReport, Style
from rental_server.api.paging import Id
from rental_server.api.typed import Input, Line, Name, typed
from rental_server.grammars.values import encode
from rental_server.grammars.views.base import RefRoutes
from rental_server.grammars.views.trees import TreeInput
from rental_server.jobs import services as jobs
from rental_server.jobs.shapes import Live, show_live
from rental_server.teams.roles import Role

Offset = Annotated[str, StringConstraints(pattern="^[0-9]{1,1000}$")]


class PreviewInput(TreeInput):
    """`id` is the row that the tree would be saved over, if any."""

    id: Id | None = None


class CombinedInput(PreviewInput):
    """`address` is that of a breaking point's entry."""

    address: Annotated[str, StringConstraints(pattern=r"^[0-9]{1,4}(\.[0-9]{1,4}){0,100}$")]
    offset: Id = 0
    limit: Annotated[int, Field(ge=1, le=50)] = 10


class StyleQuery(Input):
    """`standard` signs have HEAD, SUBJ and COMPS where `exact` ones have SYM and ARG."""

    style: Style = "exact"


class WordQuery(Input):
    token: Name


class SentenceInput(Input):
    """A `tokenized` sentence is split at spaces only. `axiom` replaces the grammar's."""

    sentence: Line
    tokenized: bool = False
    axiom: Name | None = None


class ParseInput(SentenceInput):
    """`offset` is text, as counts are. `choices` has a verdict for the keys of discriminants."""

    offset: Offset = "0"
    limit: Annotated[int, Field(ge=0, le=20)] = 1
    choices: dict[Line, bool] = Field(default_factory=dict)


class LiveRoutes(RefRoutes):
    roles = dict.fromkeys(("preview", "combined", "parse", "explain"), Role.VIEWER)

    @action(["post"], detail=False)
    @typed()
    def preview(self, query: StyleQuery, body: PreviewInput) -> Live[TreeView]:
        """What conversion makes of a tree, saved or not, with a diff against the draft's base."""
        base = self.at.base.rows("tree").filter(row=body.id or 0).first()
        tree = encode("tree", body.value())
        return self._ask(
            "preview", tree=tree, base=base.content if base else None, style=query.style
        )

    @action(["post"], detail=False)
    @typed()
    def combined(self, body: CombinedInput) -> Live[CombinedEntries]:
        """A page of the entries that a breaking point of a tree stands for."""
        where = body.model_dump(include={"address", "offset", "limit"})
        return self._ask("combined", tree=encode("tree", body.value()), **where)

    @action(["get"], detail=False)
    @typed()
    def vocabulary(self) -> Live[Vocabulary]:
        """What an editor can offer for completion."""
        return self._ask("vocabulary")

    @action(["get"], detail=False)
    @typed()
    def rules(self, query: StyleQuery) -> Live[list[RuleView]]:
        """The ID rules, or the standard schemata."""
        return self._ask("rules", style=query.style)

    @action(["get"], detail=False, url_path="mapping-used")
    @typed()
    def mapping_used(self) -> Live[MappingView]:
        """The mapping to standard HPSG that is in force, and where it comes from."""
        return self._ask("mapping")

    @action(["get"], detail=False, url_path="standard-report")
    @typed()
    def standard_report(self) -> Live[StandardReport]:
        """How many trees have standard entries, and why the others have none."""
        return self._ask("standard-report")

    @action(["get"], detail=False)
    @typed()
    def types(self) -> Live[list[TypeView]]:
        """The extracted type hierarchy."""
        return self._ask("types")

    @action(["get"], detail=False)
    @typed()
    def lint(self) -> Live[list[ProblemGroup]]:
        """The grammar's problems, errors first, with repeats gathered."""
        return self._ask("lint")

    @action(["get"], detail=False, url_path="look-up")
    @typed()
    def look_up(self, query: WordQuery) -> Live[WordView]:
        """The entries and trees that a word selects, and why."""
        return self._ask("look-up", token=query.token)

    @action(["post"], detail=False)
    @typed()
    def parse(self, body: ParseInput) -> Live[ParseView]:
        """The exact count of a sentence's derivations, a page of them, and discriminants."""
        return self._ask("parse", **body.model_dump())

    @action(["post"], detail=False)
    @typed()
    def explain(self, body: SentenceInput) -> Live[Explanation]:
        """Why a sentence has no parse."""
        return self._ask("explain", **body.model_dump())

    def _ask(self, kind: str, **arguments: Any) -> Live[Any]:
        asked = {"at": asdict(self.at), **arguments}
        return show_live(jobs.ask(kind, self.user, self.grammar.pk, asked))
