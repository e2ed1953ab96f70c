"""The `<node>`s of one entry: their kinds and labels."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import Literal

from rental.formats.xmg.conventions import variable_of
from rental.formats.xmg.markup import Element
from rental.formats.xmg.naming import Draft
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.structures import Atoms, choices_in, features_of, own_atoms
from rental.limits import MAX_TREE_DEPTH, MAX_TREE_NODES, TOO_DEEP, TOO_MANY_NODES
from rental.ltag.trees import NodeKind

EPSILON = ("ε",)
NO_CATEGORY = ("nocat",)
MAX_VARIANTS = 200

_KINDS = {
    **dict.fromkeys(("", "std", "nadj"), NodeKind.INNER),
    **dict.fromkeys(("anchor", "nadjanc", "coanchor", "nadjcoanc"), NodeKind.ANCHOR),
    **dict.fromkeys(("lex", "flex"), NodeKind.WORD),
    "subst": NodeKind.SUBSTITUTION,
    "foot": NodeKind.FOOT,
}
_MAIN_ANCHORS = ("anchor", "nadjanc")

Variant = Mapping[str | Element, Atoms]
"""One atom for each open label, which is known by its variable or else by its element."""


@dataclass(frozen=True, slots=True)
class Setting:
    """What the rest of the grammar means for a tree. `anchored_by` is by family."""

    childless: Literal["empty", "substitution"] | None
    categories: Atoms
    anchored_by: Mapping[str, set[str]]
    remarks: Remarks


class EntryNodes:
    def __init__(self, entry: Element, name: str) -> None:
        self.choices = choices_in(entry)
        self._entry, self._name = entry, name
        self._nodes = [each for each in entry.first("tree").walk() if each.tag == "node"]
        if len(self._nodes) > MAX_TREE_NODES:
            raise self._nodes[MAX_TREE_NODES].error(TOO_MANY_NODES)
        structures = [node.first("narg").first("fs") for node in self._nodes]
        full = {each.get("coref"): each for each in structures if each.children} | {"": None}
        self._features = {
            node: features_of(own if own.children else full.get(own.get("coref")) or own)
            for node, own in zip(self._nodes, structures, strict=True)
        }
        self._labels = {node: self._label_value(node) for node in self._nodes}

    def categories(self) -> Iterator[str]:
        for node, value in self._labels.items():
            if value and _kind(node) is not NodeKind.WORD:
                yield from self._atoms(value)

    def variants(self, family: str, setting: Setting) -> list[Variant]:
        """The model's labels are not shared and its words are no choices: such a tree is several.

        So is one whose anchor has several categories, as a lemma has one.
        """
        open_labels = {n: v for n, v in self._labels.items() if v and len(self._atoms(v)) != 1}
        uses = Counter(map(variable_of, self._entry.walk() if open_labels else ()))
        lemmas = setting.anchored_by.get(family, set())
        ranges: dict[str | Element, Atoms] = {}
        for node, value in open_labels.items():
            key, atoms = variable_of(value) or value, self._atoms(value)
            if node.get("type") in _MAIN_ANCHORS:
                ranges[key] = (atoms & lemmas or atoms) if atoms else frozenset(lemmas)
            elif _kind(node) is NodeKind.WORD:
                ranges.setdefault(key, atoms)
            elif isinstance(key, str) and uses[key] > 1:
                ranges.setdefault(key, atoms or setting.categories)
        ranges = {key: atoms for key, atoms in ranges.items() if atoms}
        if prod(map(len, ranges.values())) > MAX_VARIANTS:
            cause = f"the open categories of {self._name} stand for more than {MAX_VARIANTS} trees"
            raise self._entry.error(cause)
        rows = product(*map(sorted, ranges.values()))
        return [{k: frozenset([atom]) for k, atom in zip(ranges, row, strict=True)} for row in rows]

    def root(self, variant: Variant, setting: Setting) -> Draft:
        roots = self._entry.first("tree").all("node")
        if len(roots) > 1:
            raise roots[1].error("a tree has one root")
        if not roots:
            setting.remarks.add("trees with no nodes yield no entry", self._name)
            return Draft((), NodeKind.INNER)
        return self._draft(roots[0], variant, setting, 1)

    def _draft(self, node: Element, variant: Variant, setting: Setting, depth: int) -> Draft:
        if depth > MAX_TREE_DEPTH:
            raise node.error(TOO_DEEP)
        written, value = node.get("type"), self._labels[node]
        if written not in _KINDS:
            setting.remarks.add("node types that are not TAG's were read as std", written)
        atoms = value and (variant.get(variable_of(value) or value) or self._atoms(value))
        draft = Draft(
            label=tuple(sorted(atoms or ())),
            kind=_kind(node),
            given_name=node.get("name"),
            features=[pair for pair in self._features[node] if pair[1] is not value],
            no_adjunction=written.startswith("nadj"),
            is_co_anchor=written in ("coanchor", "nadjcoanc"),
            children=[self._draft(each, variant, setting, depth + 1) for each in node.all("node")],
        )
        if draft.kind is NodeKind.WORD:
            self._settle_word(draft, value, setting)
            return draft
        if draft.is_co_anchor and draft.children:
            draft.kind, draft.is_co_anchor = NodeKind.INNER, False
        if draft.kind is NodeKind.INNER and not draft.children:
            self._settle_childless(draft, setting)
        if not any(draft.label) and value and setting.categories:
            draft.label = tuple(sorted(setting.categories))
        elif not any(draft.label):
            setting.remarks.add(f"nodes with no cat were labelled {NO_CATEGORY[0]} in", self._name)
            draft.label = NO_CATEGORY
        return draft

    def _settle_word(self, draft: Draft, value: Element | None, setting: Setting) -> None:
        phon = [pair for pair in draft.features if pair[0] == "phon"]
        is_silent = any(own_atoms(each) == {"e"} for _, each in phon)
        if any(own_atoms(each) - {"e", *draft.label} for _, each in phon):
            setting.remarks.add(
                "a lex node's word is its lex, else its cat, else empty, and not its phon, in",
                self._name,
            )
        if value and not draft.label:
            setting.remarks.add("lex nodes whose word is a variable are empty in", self._name)
        if is_silent and any(draft.label) and setting.childless != "empty":
            setting.remarks.add(
                "lex nodes with phon=e and a cat were read as that word, as TuLiPA reads them;"
                " --childless empty makes them empty. They are in",
                self._name,
            )
        elif is_silent or not any(draft.label):
            draft.kind, draft.label = NodeKind.EMPTY, EPSILON
            draft.features = [each for each in draft.features if not (is_silent and each in phon)]

    def _settle_childless(self, draft: Draft, setting: Setting) -> None:
        if setting.childless == "empty":
            draft.children = [Draft(EPSILON, NodeKind.EMPTY)]
            return
        draft.kind, draft.no_adjunction = NodeKind.SUBSTITUTION, False
        if setting.childless is None:
            setting.remarks.add(
                "plain nodes without children were read as substitution nodes; if they are traces,"
                " give --childless empty (and if not, --childless substitution). They are in",
                self._name,
            )

    def _label_value(self, node: Element) -> Element | None:
        """A word is its `lex`, else its `cat`. Some grammars put a category in top or bot."""
        features = dict(self._features[node])
        if _kind(node) is NodeKind.WORD:
            word = features.get("lex") or features.get("cat")
            phon = features.get("phon") if node.get("type") == "flex" else None
            return word or (phon if phon and own_atoms(phon) != {"e"} else None)
        sides = (features[side] for side in ("top", "bot") if side in features)
        inner = (value for side in sides for name, value in features_of(side) if name == "cat")
        return features.get("cat") or next(inner, None)

    def _atoms(self, value: Element) -> Atoms:
        return self.choices.get(variable_of(value)) or own_atoms(value)


def _kind(node: Element) -> NodeKind:
    return _KINDS.get(node.get("type"), NodeKind.INNER)
