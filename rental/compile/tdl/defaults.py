"""Default values (`/l`), made firm in each instance as the LKB does (Lascarides and Copestake's
YADU). A default is cut into atomic facts, and those of more specific types come first.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, reduce
from itertools import combinations

from rental.compile.graphs import Graph, Path
from rental.compile.signs import Signs
from rental.compile.tdl.definitions import Definition
from rental.compile.tdl.signature import Signature
from rental.features.structures import TOP

MAX_PATHS = 20_000


class Defaults:
    def __init__(self, signature: Signature, signs: Signs) -> None:
        self._signature, self._signs = signature, signs
        self._facts = {
            name: self._facts_of(each, name)
            for name, each in signature.places.items()
            if each.has_defaults
        }
        self._layers = cache(self._layers_of)

    def applied(self, definition: Definition, sign: int) -> int:
        """As in the LKB, the types of a sign's inner values give no defaults."""
        own = [self._facts_of(definition, None)] if definition.has_defaults else []
        inherited = self._layers(self._signs.graph(sign).types[0]) if self._facts else []
        results = [sign]
        for facts in (*own, *inherited):
            found = (each for result in results for each in self._completions(result, facts))
            results = list(dict.fromkeys(found))
        return reduce(self._signs.generalized, results)

    def _layers_of(self, kind: str) -> list[list[int]]:
        subsumes, layers = self._signs.hierarchy.subsumes, []
        left = [name for name in self._facts if subsumes(name, kind)]
        while left:
            lowest = [a for a in left if not any(a != b and subsumes(a, b) for b in left)]
            layers.append([fact for name in lowest for fact in self._facts[name]])
            left = [name for name in left if name not in lowest]
        return layers

    def _completions(self, sign: int, facts: list[int]) -> Iterator[int]:
        """The sign with as many facts as fit. Where they conflict, each gets to come first."""
        unified = self._signs.unified
        untried = facts = [each for each in facts if unified(sign, each) is not None]
        if not facts:
            yield sign
        while untried:
            result, refused = sign, set()
            for fact in (untried[0], *facts):
                if (further := unified(result, fact)) is None:
                    refused.add(fact)
                else:
                    result = further
            untried = [each for each in untried[1:] if each in refused]
            yield result

    def _facts_of(self, definition: Definition, name: str | None) -> list[int]:
        """Each value at a path, and each pair of paths with one value, that is only a default."""
        signs, structure = self._signs, self._signature.structure
        firm, full = (signs.define(structure(definition, name, each)) for each in (False, True))
        if firm is None or full is None:
            raise definition.error("its default values contradict what its types require")
        graph, paths = signs.graph(full).copy(), defaultdict[int, list[Path]](list)
        pending: list[tuple[Path, int]] = [((), 0)]
        for path, node in pending:
            paths[node].append(path)
            for feature in signs.hierarchy.features_of(graph.types[node]):
                if feature not in graph.arcs[node]:
                    graph.arcs[node][feature] = graph.add(signs.hierarchy.values[feature])
                pending.append(((*path, feature), graph.arcs[node][feature]))
            if len(pending) > MAX_PATHS:
                raise definition.error("it is too large for default values")
        known, facts = signs.graph(firm), []
        for node, own in paths.items():
            ends = {path: known.follow(0, path) for path in own}
            for path, end in ends.items():
                if end is None or known.types[end] != graph.types[node]:
                    facts.append(self._fact(graph.types[node], path))
            for one, other in combinations(own, 2):
                if ends[one] is None or ends[one] != ends[other]:
                    facts.append(self._fact(TOP, one, other))
        return [f for f in dict.fromkeys(facts) if f is not None and not signs.subsumes(f, firm)]

    def _fact(self, kind: str, *paths: Path) -> int | None:
        graph = Graph([TOP, kind], [{}, {}], self._signs.hierarchy)
        for path in paths:
            node = 0
            for feature in path[:-1]:
                node = graph.arcs[node].get(feature) or graph.arcs[node].setdefault(
                    feature, graph.add(TOP)
                )
            graph.arcs[node].update(dict.fromkeys(path[-1:], 1))
        return self._signs.define(graph.structure())
