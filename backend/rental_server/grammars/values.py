"""What each kind of row holds: a piece of the library's model."""

import json
from dataclasses import dataclass
from typing import Any, Literal, get_args

from pydantic import TypeAdapter
from pydantic_core import PydanticSerializationError

from rental.errors import RentalError
from rental.ltag.grammar import FeatureTemplate, LexiconEntry
from rental.ltag.trees import Extras, Family, Tree
from rental.words.morphology import Analysis

Kind = Literal["settings", "family", "tree", "template", "entry", "default", "form"]
KINDS: tuple[Kind, ...] = get_args(Kind)


@dataclass(frozen=True, slots=True)
class Settings:
    """All of a grammar that is in no other row. Mappings are pairs, to keep their order."""

    title: str
    axiom: str
    start_equations: str
    unknown_category: str
    use_anchorless_trees: bool
    comment: str
    extras: Extras
    categories: tuple[tuple[str, str], ...]
    expansions: tuple[tuple[str, tuple[str, ...]], ...]


@dataclass(frozen=True, slots=True)
class WordForm:
    form: str
    analyses: tuple[Analysis, ...]


Value = Settings | Family | Tree | FeatureTemplate | LexiconEntry | WordForm
"""A family is stored without its trees, each of which names it as its parent."""

_ADAPTERS: dict[str, TypeAdapter[Any]] = {
    "settings": TypeAdapter(Settings),
    "family": TypeAdapter(Family),
    "tree": TypeAdapter(Tree),
    "template": TypeAdapter(FeatureTemplate),
    "entry": TypeAdapter(LexiconEntry),
    "default": TypeAdapter(LexiconEntry),
    "form": TypeAdapter(WordForm),
}


def encode(kind: str, value: Value) -> str:
    """JSON without the fields that have their default, so the model can gain more of them."""
    try:
        return _ADAPTERS[kind].dump_json(value, exclude_defaults=True).decode()
    except PydanticSerializationError:
        raise RentalError(f"{kind} {name_of(value)!a} holds text that is not Unicode") from None


def decode(kind: str, content: str) -> Any:
    if kind == "tree":
        # Pydantic's own reader is faster, but stops short of the deepest tree.
        return _ADAPTERS[kind].validate_python(json.loads(content))
    return _ADAPTERS[kind].validate_json(content)


def name_of(value: Value) -> str:
    match value:
        case Settings():
            return "settings"
        case LexiconEntry():
            return value.index
        case WordForm():
            return value.form
        case _:
            return value.name
