"""The `<lemma>`s. XMG has no defaults, so each is written out for the lemmas that take it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from math import prod
from typing import NamedTuple

from rental.convert.entries import EntryIndex
from rental.formats.xmg.markup import Element
from rental.formats.xmg.writing.forms import Fillers, Morphs
from rental.formats.xmg.writing.plans import Plan
from rental.formats.xmg.writing.selecting import Role, Selecting, Target
from rental.formats.xmg.writing.trees import meaning_of
from rental.ltag.grammar import ANY_LEMMA, EMPTY_WORD, Grammar, LexiconEntry, Slot
from rental.ltag.trees import Extras, NodeKind

_MOST_SPELLED_OUT = 64
"""TuLiPA reads only a co-anchor's first form, so up to this many combinations stand apart."""


class _Use(NamedTuple):
    """A target with what fills each of its co-anchors; None leaves one empty."""

    target: Target
    fillers: tuple[Fillers | None, ...]
    extras: Extras


def lemma_elements(
    grammar: Grammar, plans: Iterable[Plan], selecting: Selecting, morphs: Morphs
) -> Iterator[Element]:
    uses: dict[tuple[str, str], list[_Use]] = defaultdict(list)
    for entry, selectors in _selected(grammar):
        rows = _fillings(entry, selectors, morphs)
        for target, row in product(selecting.targets(entry), rows):
            slot, _, category = target.anchor
            name = morphs.lemma(dict(entry.slots)[slot], category, row[slot] or frozenset())
            fillers = tuple(row[role.slot] for role in target.co_anchors)
            uses[name, category].append(_Use(target, fillers, entry.extras))
    for plan in plans:
        if (node := plan.anchor_node) and node.kind is NodeKind.WORD:
            [word] = node.label
            name = morphs.lemma(word, word, frozenset([(word, ())]))
            uses[name, word].append(_Use(selecting.of_fixed_word(plan, word), (), ()))
    for (name, category), own in uses.items():
        if anchors := [each for use in own for each in _anchors(name, use, morphs)]:
            yield Element("lemma", {"name": name, "cat": category}, anchors)


def _selected(grammar: Grammar) -> Iterator[tuple[LexiconEntry, set[str]]]:
    """Each entry, and each default with each lemma that takes it, with the forms that select it."""
    index = EntryIndex(grammar)
    leaves = (n for tree in grammar.trees.values() for _, n in tree.nodes_of_kind(NodeKind.WORD))
    selectors: dict[tuple[int, str], tuple[LexiconEntry, set[str]]] = {
        (id(entry), entry.index): (entry, set()) for entry in grammar.lexicon
    }
    for form in dict.fromkeys([*index.forms, *(word for node in leaves for word in node.label)]):
        found = index.selected_by(form, grammar.morphology.readings(form))
        guesses = () if found else index.defaults_for(grammar.unknown_category, form)
        for source, lemma in (*found, *((each, form) for each in guesses)):
            key = (id(source.entry), lemma)
            if key not in selectors:
                entry = _with_lemma(source.entry, lemma) if source.is_default else source.entry
                selectors[key] = (entry, set())
            selectors[key][1].add(form)
    yield from selectors.values()


def _with_lemma(default: LexiconEntry, lemma: str) -> LexiconEntry:
    slots = (Slot(node, lemma if word == ANY_LEMMA else word) for node, word in default.slots)
    return replace(default, index=lemma, slots=tuple(slots))


def _fillings(
    entry: LexiconEntry, selectors: set[str], morphs: Morphs
) -> list[dict[str, Fillers | None]]:
    """What fills each slot. One of those that have the indexed word takes a form that selects."""
    fitting = {s.node: None if s.word == EMPTY_WORD else morphs.fitting(s) for s in entry.slots}
    rows: list[dict[str, Fillers | None]] = []
    for node, word in entry.slots:
        if word == entry.index:
            selecting = frozenset(each for each in fitting[node] or () if each[0] in selectors)
            if selecting == fitting[node]:
                return [fitting]
            rows.append(fitting | {node: selecting})
    return rows


def _anchors(lemma: str, use: _Use, morphs: Morphs) -> Iterator[Element]:
    target = use.target
    columns = [
        {role.category: [EMPTY_WORD]} if own is None else morphs.co_anchor(role.category, own)
        for role, own in zip(target.co_anchors, use.fillers, strict=True)
    ]
    are_few = prod(sum(map(len, column.values())) for column in columns) <= _MOST_SPELLED_OUT
    choices = (
        list(_co_anchors(role, column, are_few))
        for role, column in zip(target.co_anchors, columns, strict=True)
    )
    meaning = meaning_of(use.extras, lemma)
    for co_anchors in product(*choices):
        parts = [target.filter, *co_anchors, *target.equations, *(meaning or [Element("sem")])]
        yield Element("anchor", {"tree_id": f"family[@name={target.family}]"}, parts)


def _co_anchors(role: Role, forms: dict[str, list[str]], one_each: bool) -> Iterator[Element]:
    for category, own in forms.items():
        for group in [[form] for form in own] if one_each else [own]:
            words = [Element("lex", text=form) for form in group]
            yield Element("coanchor", {"node_id": role.name, "cat": category}, words)
