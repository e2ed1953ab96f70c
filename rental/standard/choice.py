"""Which mapping serves a grammar: its author's, else a shipped one that fits, else a proposal."""

from importlib.resources import files
from typing import Literal, NamedTuple

from rental.convert.converter import Converter
from rental.ltag.trees import Extras
from rental.standard.context import context_of
from rental.standard.mapping import Mapping, read_mapping, write_mapping
from rental.standard.proposal import propose

EXTRA = "standard-mapping"
"""The key under which a grammar's extras hold its own mapping."""

Source = Literal["own", "xtag", "sample", "proposed"]

_SHIPPED: tuple[Source, ...] = ("xtag", "sample")
# An edited copy of XTAG keeps XTAG's mapping, whatever its title has become.
_LEAST_OVERLAP = 0.7


class Choice(NamedTuple):
    mapping: Mapping
    text: str
    source: Source


def own_text(extras: Extras) -> str:
    return dict(extras).get(EXTRA, "")


def with_own_text(extras: Extras, text: str) -> Extras:
    """A blank text takes the grammar's own mapping away."""
    others = tuple(extra for extra in extras if extra[0] != EXTRA)
    return (*others, (EXTRA, text)) if text.strip() else others


def own_choice(text: str, file: str) -> Choice:
    return Choice(read_mapping(text, file), text, "own")


def choose(exact: Converter) -> Choice:
    if text := own_text(exact.grammar.extras):
        return own_choice(text, "the grammar's mapping")
    names = {*exact.categories, *context_of(exact, Mapping()).features}
    for source in _SHIPPED:
        text = (files("rental.standard") / "mappings" / f"{source}.mapping").read_text("utf-8")
        mapping = read_mapping(text)
        known = {*mapping.categories, *mapping.groups}
        if len(known & names) >= _LEAST_OVERLAP * len(known | names):
            return Choice(mapping, text, source)
    mapping = propose(exact)
    return Choice(mapping, write_mapping(mapping), "proposed")
