"""What the translation of one tree takes from the rest of the grammar."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from rental.convert.constraints import paths_of
from rental.convert.converter import Converter
from rental.convert.types import Usage, usage_of, usage_of_text
from rental.features.equations import Path
from rental.ltag.templates import Constraint
from rental.ltag.trees import Tree
from rental.standard.mapping import Mapping


class Context(NamedTuple):
    """`features` are all that nodes have, and `lexical` those that the lexicon's equations name."""

    mapping: Mapping
    features: frozenset[str]
    lexical: frozenset[str]

    def with_tree(self, tree: Tree) -> "Context":
        own = _node_features([usage_of_text(tree.equations)])
        return self._replace(features=self.features | own)


def lexical_equations(exact: Converter) -> list[Constraint]:
    named = (exact.constraints.equations(each.name) for each in exact.grammar.templates)
    return [equation for equations in named for equation in equations or ()]


def context_of(exact: Converter, mapping: Mapping) -> Context:
    lexical = usage_of(lexical_equations(exact))
    in_trees = {usage_of_text(tree.equations) for tree in exact.grammar.trees.values()}
    features = _node_features([lexical, usage_of(exact.start_equations), *in_trees])
    return Context(mapping, features, _node_features([lexical]))


def _node_features(usages: Iterable[Usage]) -> frozenset[str]:
    return frozenset(feature for each in usages for outer, feature in each.nesting if not outer)


class Mentions:
    """The paths in the templates of the entries that select a tree."""

    def __init__(self, exact: Converter) -> None:
        self._families = {t.name: each.name for each in exact.grammar.families for t in each.trees}
        self._paths: dict[tuple[str, str], set[Path]] = defaultdict(set)
        paths = cache(lambda name: set(paths_of(exact.constraints.equations(name) or ())))
        for trees, families, templates, _ in exact.index.uses:
            for named in (*(("tree", n) for n in trees), *(("family", n) for n in families)):
                self._paths[named].update(*map(paths, templates))

    def of(self, tree: Tree) -> list[Path]:
        named = ("tree", tree.name), ("family", self._families.get(tree.name, ""))
        return sorted({path for each in named for path in self._paths.get(each, ())}, key=str)
