"""Wordless auxiliary trees that adjoin inside each other, as stand-ins that cannot pile up.

Each adjunction below such a tree's root leaves the steps above it waiting in ARG, so the signs
never repeat and the parser sees no cycle. But those steps take no word, and unification ignores
order. So a stand-in takes them first and offers one node for adjunction last, as in a tail call.
A parse with stand-ins is one of the grammar's, and their nesting is a cycle in the forest.
"""

from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import replace

from rental.convert.derivations import Origin
from rental.convert.trees import WORDLESS
from rental.features.structures import CONS, FIRST, NULL, REST, FeatureStructure, list_items
from rental.hpsg.grammar import HpsgGrammar, Piece
from rental.ltag.trees import NodeKind

_MARK = "\0"


class StandIns:
    """`grammar` has their templates too, and `wordless` are its lexemes with them in use.

    `templates` says for what each stands. A stand-in has one place for adjunction, so they give
    all derivations only if they are `exact`.
    """

    def __init__(self, hpsg: HpsgGrammar, origins: Mapping[str, Origin]) -> None:
        self.grammar, self.exact = hpsg, True
        self.templates: dict[str, str] = {}
        self._signs: dict[str, FeatureStructure] = {}
        self._pieces: dict[str, tuple[Piece, ...]] = {}
        names = (name for lexeme in hpsg.wordless for name in lexeme.templates)
        trees = {name: origins[name] for name in names if name in origins}
        trees = {name: each for name, each in trees.items() if self._only_adjoins(name, each)}
        labels = {label for each in trees.values() for label in each.root.label}
        made = {name: self._add(name, each, labels) for name, each in trees.items()}
        self.wordless = tuple(
            lexeme._replace(
                templates=tuple(new for old in lexeme.templates for new in made.get(old) or [old])
            )
            for lexeme in hpsg.wordless
        )
        if self.templates:
            signs = ChainMap(self._signs, hpsg.templates)  # type: ignore[arg-type]
            pieces = ChainMap(self._pieces, hpsg.pieces)  # type: ignore[arg-type]
            self.grammar = replace(hpsg, templates=signs, pieces=pieces)

    def _only_adjoins(self, name: str, origin: Origin) -> bool:
        kinds = {node.kind for _, node in origin.root.walk()}
        pieces, signs = self.grammar.pieces.get(name, ()), self.grammar.templates
        return (
            NodeKind.FOOT in kinds
            and NodeKind.SUBSTITUTION not in kinds
            and name in signs
            and all(each.carrier == WORDLESS and each.template in signs for each in pieces)
        )

    def _add(self, name: str, origin: Origin, labels: set[str]) -> list[str]:
        """The names of a template's stand-ins. It has none if nothing can nest in it."""
        nodes, steps = dict(origin.root.walk()), origin.head.steps
        feet = [at for at, node in nodes.items() if node.kind is NodeKind.FOOT]
        sites = [
            number
            for number, step in enumerate(steps)
            if step.complete and step.mother in nodes and nodes[step.mother].takes_adjunction
            if any(earlier.leaf in feet for earlier in steps[: number + 1])
        ]
        inner = (nodes[steps[site].mother] for site in sites if steps[site].mother)
        sign = self.grammar.templates[name]
        if all(labels.isdisjoint(each.label) for each in inner) or not _fits(sign, len(steps)):
            return []
        self.exact &= sum(node.takes_adjunction for node in nodes.values()) == 1
        pieces = self.grammar.pieces.get(name, ())
        for piece in pieces:
            closed = _Draft(self.grammar.templates[piece.template]).close()
            self._signs[piece.template + _MARK] = closed.sign()
        signs = [each for site in sites for each in _stand_ins(sign, site)]
        made = {f"{name}{_MARK}{number}": each for number, each in enumerate(signs)}
        for new in made:
            self.templates[new] = name
            self._pieces[new] = tuple(Piece(each.template + _MARK, WORDLESS) for each in pieces)
        self._signs |= made
        return list(made)


def _branchings(sign: FeatureStructure) -> tuple[list[int], int | None]:
    arcs = sign.arcs()
    listed = list_items(sign, arcs, sign.shared(), arcs[0]["ARG"]) if "ARG" in arcs[0] else None
    return listed or ([], None)


def _fits(sign: FeatureStructure, length: int) -> bool:
    (items, tail), arcs = _branchings(sign), sign.arcs()
    return len(items) == length and tail is not None and all("SYM" in arcs[n] for n in items)


def _stand_ins(sign: FeatureStructure, site: int) -> Iterator[FeatureStructure]:
    """Those in which only the mother of the step `site` takes adjunction."""
    (items, tail), arcs = _branchings(sign), sign.arcs()
    assert tail is not None
    node, root = arcs[items[site]]["SYM"], arcs[items[-1]]["SYM"]
    if node == root:
        yield _Draft(sign).close(but=node).sign()
        return
    # Only a host with no steps left is looked at again, and must then show this tree's root.
    for tail_type, last in ((CONS, [node]), (NULL, [node, root])):
        draft = _Draft(sign)
        draft.arcs[items[site]]["SYM"] = draft.new("node")
        draft.close()
        draft.types[tail] = tail_type
        steps = [draft.new("branching", SYM=each, DIR=draft.new("none")) for each in last]
        rest = tail
        for item in reversed([*items, *steps]):
            rest = draft.new(CONS, **{FIRST: item, REST: rest})
        draft.arcs[0]["ARG"] = rest
        yield draft.sign()


class _Draft:
    """A sign that can be changed."""

    def __init__(self, sign: FeatureStructure) -> None:
        self.types, self.arcs = list(sign.types), sign.arcs()

    def new(self, type_name: str, **arcs: int) -> int:
        self.types.append(type_name)
        self.arcs.append(arcs)
        return len(self.types) - 1

    def close(self, but: int | None = None) -> "_Draft":
        """Lets nothing adjoin, here or in the pieces that the sign takes."""
        for arcs in self.arcs[:]:
            if "SYM" in arcs and arcs["SYM"] != but:
                self.arcs[arcs["SYM"]]["NA"] = self.new("+")
            if "KEY" in arcs:
                arcs["KEY"] = self.new(f'{self.types[arcs["KEY"]][:-1]}{_MARK}"')
        return self

    def sign(self) -> FeatureStructure:
        found = [(n, *arc) for n, arcs in enumerate(self.arcs) for arc in arcs.items()]
        sources, features, targets = zip(*found, strict=True) if found else ((), (), ())
        return FeatureStructure(tuple(self.types), sources, features, targets)
