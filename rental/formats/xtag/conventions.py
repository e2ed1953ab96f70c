"""What the XTAG layout leaves to convention, worked out for a grammar that is not English.

Wherever the result is not the English grammar's, the user is told, and told how to overrule it.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace

from rental.formats.xtag.settings import MARK
from rental.ltag.grammar import Grammar
from rental.ltag.templates import Templates
from rental.ltag.trees import Family, Node, NodeKind
from rental.progress import Note

USUAL_AXIOM = "S"
USUAL_EMPTY_LABELS = ("ε", "PRO")

_ENGLISH_CATEGORIES = {
    **{name: name for name in ("N", "A", "V", "Conj", "Punct", "I", "G", "Comp")},
    **{"PropN": "N", "Pron": "N", "Adv": "Ad", "Part": "PL", "Prep": "P", "Det": "D"},
}
_INFINITIVE = ("IND", "BASE", "SBJNCT")
_LIKELY_EMPTY = re.compile(r"[ϵɛ∅Ø]|\*\w+\*|pro|eps|epsilon|trace|empty", re.IGNORECASE)
_PERHAPS_EMPTY = re.compile(r"[et0λ*]|nil|null", re.IGNORECASE)


def leaf_labels(grammar: Grammar, kind: NodeKind) -> set[str]:
    return {label for node in _nodes(grammar) if node.kind is kind for label in node.label}


def empty_labels(grammar: Grammar, note: Note) -> set[str]:
    """Of the labels of unmarked leaves, those that are no words."""
    labels = leaf_labels(grammar, NodeKind.WORD)
    odd = {
        label
        for label in labels.difference(USUAL_EMPTY_LABELS)
        if _LIKELY_EMPTY.fullmatch(label) or _PERHAPS_EMPTY.fullmatch(label)
    }
    if odd:
        odd -= {slot.word for entry in grammar.lexicon for slot in entry.slots}
        odd -= grammar.morphology.forms.keys()
    empty = set(filter(_LIKELY_EMPTY.fullmatch, odd))
    for found, taken in ((empty, "empty"), (odd - empty, "fixed words")):
        if found:
            note(
                f"leaves labelled {', '.join(sorted(found))} are taken to be {taken}; to say which"
                f' are empty, end the .gram file with {MARK} (:empty-labels ("PRO" "{min(found)}"))'
            )
    return empty.union(USUAL_EMPTY_LABELS)


def with_empty_leaves(grammar: Grammar, labels: Collection[str]) -> tuple[Family, ...]:
    def emptied(node: Node) -> Node:
        if node.kind is NodeKind.WORD and all(label in labels for label in node.label):
            return replace(node, kind=NodeKind.EMPTY)
        children = tuple(map(emptied, node.children))
        is_same = all(new is old for new, old in zip(children, node.children, strict=True))
        return node if is_same else replace(node, children=children)

    return tuple(
        replace(family, trees=tuple(replace(t, root=emptied(t.root)) for t in family.trees))
        for family in grammar.families
    )


def axiom(grammar: Grammar, note: Note) -> str:
    """S if there is one. Else the category of most clauses: a family's trees with arguments."""
    initial = [(f, tree) for f in grammar.families for tree in f.trees if not tree.is_auxiliary]
    roots = Counter(label for _, tree in initial for label in tree.root.label)
    if USUAL_AXIOM in roots or not roots:
        return USUAL_AXIOM
    arguments = leaf_labels(grammar, NodeKind.SUBSTITUTION)
    clauses = Counter(
        label
        for family, tree in initial
        if not family.loose and tree.nodes_of_kind(NodeKind.SUBSTITUTION)
        for label in tree.root.label
    )
    best = max(roots, key=lambda c: (c == "s", clauses[c], c not in arguments, roots[c]))
    note(
        f"no initial tree is an {USUAL_AXIOM}, so a sentence is taken to be {best};"
        f' to say what it is, end the .gram file with {MARK} (:axiom "{best}")'
    )
    return best


def categories(grammar: Grammar, note: Note) -> dict[str, str]:
    """The English table, but a part of speech that labels an anchor is that category."""
    anchors = leaf_labels(grammar, NodeKind.ANCHOR)
    table = {
        part: part if part in anchors else category
        for part, category in _ENGLISH_CATEGORIES.items()
    }
    parts = {each.part_of_speech for found in grammar.morphology.forms.values() for each in found}
    if lost := sorted(part for part in parts if table.get(part, part) not in anchors):
        note(
            "no syntax_morph.mapping gives parts of speech their categories, and no anchor has"
            f" these: {', '.join(lost[:12])}{', ...' * (len(lost) > 12)}"
        )
    return table


def expansions(grammar: Grammar) -> dict[str, tuple[str, ...]]:
    defined = Templates(grammar.templates)
    return {"INF": _INFINITIVE} if all(f"@{name}" in defined for name in _INFINITIVE) else {}


def uses_anchorless_trees(grammar: Grammar, note: Note) -> bool:
    """Only where no word could select a tree."""
    anchorless = [name for name, tree in grammar.trees.items() if not tree.anchor_names]
    if not anchorless:
        return False
    if len(anchorless) == len(grammar.trees):
        note("no tree has an anchor, so all trees take part in every parse")
        return True
    note(
        f"trees with no anchor take part in no parse: {', '.join(anchorless[:5])}"
        f"{', ...' * (len(anchorless) > 5)}; to use them, end the .gram file with"
        f" {MARK} (:use-anchorless-trees T)"
    )
    return False


def _nodes(grammar: Grammar) -> Iterator[Node]:
    return (node for tree in grammar.trees.values() for _, node in tree.root.walk())
