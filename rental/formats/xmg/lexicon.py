"""From a lemma's `<anchor>`s to entries that select just the trees that they fit in XMG."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import NamedTuple

from rental.errors import GrammarSyntaxError
from rental.formats.xmg.conventions import FAMILY, MEANING, OLD_ANCHOR_NAME, plain_name
from rental.formats.xmg.forms import Forms
from rental.formats.xmg.naming import Draft
from rental.formats.xmg.records import Anchoring
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.templates import TemplateMaker
from rental.formats.xmg.trees import ReadTree
from rental.ltag.grammar import LexiconEntry, Slot
from rental.ltag.trees import NodeKind

MAX_COMBINATIONS = 10_000


class _Fit(NamedTuple):
    """Trees in which an anchoring's nodes have the same names. `trees` is None for a whole family.

    `co_anchors` pairs each node with the number of its `<coanchor>`. `targets` has the nodes of
    each equation.
    """

    anchor: str
    co_anchors: tuple[tuple[int, Draft], ...]
    targets: tuple[tuple[str, ...], ...]
    trees: tuple[str, ...] | None


class LexiconReader:
    def __init__(
        self, trees: Sequence[ReadTree], forms: Forms, maker: TemplateMaker, remarks: Remarks
    ) -> None:
        self._forms, self._maker, self._remarks = forms, maker, remarks
        self._families: dict[str, list[ReadTree]] = defaultdict(list)
        for each in trees:
            self._families[each.family].append(each)
        self._fits: dict[object, list[_Fit]] = {}
        self._is_old = True

    def entries(self, anchorings: Sequence[Anchoring]) -> tuple[LexiconEntry, ...]:
        # `anc` is the anchor only in a lexicon that never calls an anchor by its own name.
        named = {(each.family, equation.node) for each in anchorings for equation in each.equations}
        self._is_old = not any(
            (family, anchor.given_name) in named and anchor.given_name != OLD_ANCHOR_NAME
            for family, trees in self._families.items()
            for tree in trees
            for anchor in tree.anchors
        )
        entries: list[LexiconEntry] = []
        alike: dict[LexiconEntry, int] = {}
        for entry in (entry for each in anchorings for entry in self._entries(each)):
            key = replace(entry, families=())
            at = alike.setdefault(key, len(entries)) if entry.families else len(entries)
            if at == len(entries) or entry.families[0] in entries[at].families:
                entries.append(entry)
            else:
                entries[at] = replace(entry, families=entries[at].families + entry.families)
        return tuple(entries)

    def _entries(self, anchoring: Anchoring) -> Iterator[LexiconEntry]:
        lemma = self._forms.lemma(anchoring.lemma, anchoring.category)
        for fit in self._fits_of(anchoring):
            columns = []
            for number, node in fit.co_anchors:
                _, category, forms = anchoring.co_anchors[number]
                words = (self._forms.co_anchor(form, category, node, lemma) for form in forms)
                columns.append([Slot(node.name, word) for word in words])
            if prod(map(len, columns)) > MAX_COMBINATIONS:
                cause = f"the co-anchors combine in more than {MAX_COMBINATIONS:,} ways"
                raise GrammarSyntaxError(cause, file=anchoring.file, line=anchoring.line)
            constraints = list(anchoring.filter)
            for (_, side, features), nodes in zip(anchoring.equations, fit.targets, strict=True):
                for name in nodes:
                    is_own = (name, side) == (fit.anchor, "b")
                    constraints += features if is_own else (c.on(name, side) for c in features)
            extras = [(MEANING, each) for each in anchoring.meaning]
            extras += [(FAMILY, anchoring.family)] if fit.trees == () else []
            for slots in product(*columns):
                yield LexiconEntry(
                    index=lemma,
                    slots=(Slot(fit.anchor, lemma), *slots),
                    trees=fit.trees or (),
                    families=(anchoring.family,) if fit.trees is None else (),
                    templates=self._maker.names(constraints),
                    extras=tuple(extras),
                )

    def _fits_of(self, anchoring: Anchoring) -> list[_Fit]:
        co_anchors = tuple(each[:2] for each in anchoring.co_anchors)
        targets = tuple(each.node for each in anchoring.equations)
        key = (anchoring.family, anchoring.category, co_anchors, targets)
        if key not in self._fits:
            self._fits[key] = self._match(anchoring)
        if self._fits[key]:
            return self._fits[key]
        if anchoring.family in self._families:
            message = "lemmas whose category, co-anchors or equations fit no tree of their family"
            self._remarks.add(message, f"{anchoring.lemma} ({anchoring.family})")
        else:
            self._remarks.add("lemmas name families that the grammar lacks", anchoring.family)
        return [self._misfit(anchoring)]

    def _match(self, anchoring: Anchoring) -> list[_Fit]:
        numbers = {each.node: number for number, each in enumerate(anchoring.co_anchors)}
        groups: dict[object, tuple[_Fit, list[str]]] = {}
        for each in self._families.get(anchoring.family, ()):
            if [node.label for node in each.anchors] != [(anchoring.category,)]:
                continue
            targets = tuple(self._named(each, equation.node) for equation in anchoring.equations)
            if {node.given_name for node in each.co_anchors} != numbers.keys() or not all(targets):
                continue
            nodes = sorted(each.co_anchors, key=lambda node: numbers[node.given_name])
            co_anchors = tuple((numbers[node.given_name], node) for node in nodes)
            fit = _Fit(each.anchors[0].name, co_anchors, targets, None)
            key = (fit.anchor, tuple((n, node.name) for n, node in co_anchors), targets)
            groups.setdefault(key, (fit, []))[1].append(each.tree.name)
        return [self._narrowed(fit, anchoring.family, names) for fit, names in groups.values()]

    def _misfit(self, anchoring: Anchoring) -> _Fit:
        """An entry that selects nothing is kept, for lint and for export."""
        nodes = (
            Draft((category or "x",), NodeKind.ANCHOR, subscript=plain_name(name))
            for name, category, _ in anchoring.co_anchors
        )
        anchor = anchoring.category
        names = (each.node for each in anchoring.equations)
        targets = tuple((anchor if self._is_anchor(name) else name,) for name in names)
        fit = _Fit(anchor, tuple(enumerate(nodes)), targets, None)
        return self._narrowed(fit, anchoring.family, [])

    def _narrowed(self, fit: _Fit, family: str, names: list[str]) -> _Fit:
        slots = sorted([fit.anchor, *(node.name for _, node in fit.co_anchors)])
        trees = (each.tree for each in self._families.get(family, ()))
        is_whole = names == [tree.name for tree in trees if sorted(tree.anchor_names) == slots]
        return fit if is_whole else fit._replace(trees=tuple(names))

    def _named(self, tree: ReadTree, name: str) -> tuple[str, ...]:
        nodes = tree.named.get(name) or (tree.anchors if self._is_anchor(name) else [])
        return tuple(node.name for node in nodes)

    def _is_anchor(self, name: str) -> bool:
        return self._is_old and name == OLD_ANCHOR_NAME
