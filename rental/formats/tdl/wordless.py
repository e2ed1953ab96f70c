"""Folding wordless signs into rules, since DELPH-IN parsers have no empty words.

As in removing ε from a context-free grammar: every sign over no words is found first, and each
gives a unary rule for each place in a binary rule that it fits.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rental.convert.derivations import Origin
from rental.convert.rules import UNARY
from rental.errors import RentalError
from rental.formats.tdl.selection import Selected, Wordless
from rental.hpsg.compiled import FAILED
from rental.hpsg.forest import NONE
from rental.ltag.trees import NodeKind

MOST_STACKED = 3
_MOST_SIGNS = 1000


class Empty(NamedTuple):
    """A sign over no words: a `leaf`, or a `rule` over earlier ones, known by their numbers.

    `load` counts its templates that could be stacked again and again.
    """

    sign: int
    load: int
    leaf: Wordless | None = None
    rule: str = ""
    daughters: tuple[int, ...] = ()


class Fold(NamedTuple):
    """A binary rule whose daughter on `side` (0 is left) is this empty sign."""

    rule: str
    side: int
    empty: int


class Folding(NamedTuple):
    """Where empty signs have a load, no more than `room` of it stands between two words' steps."""

    empties: list[Empty]
    folds: list[Fold]
    room: int | None


def fold_wordless(selected: Selected, origins: Mapping[str, Origin]) -> Folding:
    templates = selected.compiled.grammar.templates
    leaves = []
    for leaf in selected.wordless:
        if origin := origins.get(leaf.template):
            kinds = {node.kind for _, node in origin.root.walk()}
            stacks = bool(kinds & {NodeKind.FOOT, NodeKind.SUBSTITUTION})
        else:
            sign = templates[leaf.template]
            arcs = zip(sign.features, sign.targets, strict=True)
            stacks = any(name == "FOOT?" and sign.types[value] == "+" for name, value in arcs)
        leaves.append(Empty(leaf.sign, int(stacks), leaf))
    is_bounded = any(leaf.load for leaf in leaves)
    for room in range(MOST_STACKED if is_bounded else 1, 0, -1):
        if (empties := _closure(selected, leaves, room)) is not None:
            return Folding(empties, list(_folds(selected, empties)), room if is_bounded else None)
    raise RentalError(
        f"wordless trees and subtrees combine in more than {_MOST_SIGNS:,} ways, each of which "
        "would be a rule in TDL; mark empty nodes NA where nothing should adjoin"
    )


def _closure(selected: Selected, leaves: list[Empty], room: int) -> list[Empty] | None:
    kernel, empties = selected.compiled.kernel, list(leaves)
    for newest, _ in enumerate(empties):
        pairs = [(newest, other) for other in range(newest + 1)]
        pairs += [(other, newest) for other in range(newest)]
        for number, step in enumerate(selected.compiled.steps):
            for daughters in [(newest,)] if step.rule == UNARY else pairs:
                load = sum(empties[each].load for each in daughters)
                left, right, *_ = (*(empties[each].sign for each in daughters), NONE)
                if load <= room and (sign := kernel.apply(number, left, right)) != FAILED:
                    empties.append(Empty(sign, load, None, step.rule, daughters))
        if len(empties) > _MOST_SIGNS + len(leaves):
            return None
    return empties


def _folds(selected: Selected, empties: list[Empty]) -> Iterator[Fold]:
    kernel, anything = selected.compiled.kernel, selected.any_sign
    for number, empty in enumerate(empties):
        for step, (rule, *_) in enumerate(selected.compiled.steps):
            for side, signs in enumerate([(empty.sign, anything), (anything, empty.sign)]):
                if rule != UNARY and kernel.apply(step, *signs) != FAILED:
                    yield Fold(rule, side, number)
