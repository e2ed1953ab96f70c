"""What the lexicon asks of each tree. It outlives edits to the trees."""

from collections import defaultdict
from functools import cached_property

from rental.convert.constraints import SIDES, Constraints, paths_of
from rental.convert.entries import EntryIndex, empty_slots
from rental.convert.signs import node_feature, slot_feature
from rental.convert.trees import Exposure
from rental.ltag.grammar import EMPTY_WORD, LexiconEntry

_Sides = frozenset[tuple[str, str]]
_Named = tuple[str, str]
"""How an entry names trees: "tree" or "family", and the name."""


class Exposures:
    def __init__(self, index: EntryIndex, constraints: Constraints) -> None:
        self._index = index
        self._constraints = constraints

    def of(self, tree: str, family: str, anchors: tuple[str, ...]) -> Exposure:
        sides, empty = self._to_forms, set()
        for named in (("tree", tree), ("family", family)):
            sides = sides.union(self._to_entries.get(named, ()))
            for entry in self._with_empty_words.get(named, ()):
                if sorted(anchors) == sorted(slot.node for slot in entry.slots):
                    empty.add(empty_slots(entry))
        return Exposure(sides, bool(self._to_forms), frozenset(empty))

    @cached_property
    def _with_empty_words(self) -> dict[_Named, list[LexiconEntry]]:
        entries = defaultdict(list)
        for source in self._index.with_word.get(EMPTY_WORD, ()):
            for named in _names(source.entry.trees, source.entry.families):
                entries[named].append(source.entry)
        return entries

    @cached_property
    def _to_entries(self) -> dict[_Named, set[tuple[str, str]]]:
        exposed: dict[_Named, set[tuple[str, str]]] = defaultdict(set)
        sides: dict[tuple[str, str], _Sides] = {}
        for trees, families, templates, slot in self._index.uses:
            for template in templates:
                if (template, slot) not in sides:
                    sides[template, slot] = self._sides_named_by(template, slot)
                for named in _names(trees, families):
                    exposed[named] |= sides[template, slot]
        return exposed

    @cached_property
    def _to_forms(self) -> _Sides:
        named = (self._sides_named_by(name, None) for name in self._index.form_features)
        return frozenset[tuple[str, str]]().union(*named)

    def _sides_named_by(self, template: str, slot: str | None) -> _Sides:
        return frozenset(
            (node_feature(path.node) if path.node else slot_feature(slot or ""), SIDES[path.side])
            for path in paths_of(self._constraints.equations(template) or ())
            if path.node or slot
        )


def _names(trees: tuple[str, ...], families: tuple[str, ...]) -> list[_Named]:
    return [("tree", name) for name in trees] + [("family", name) for name in families]
