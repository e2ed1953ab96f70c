"""Sets of derivations, compared as packed forests.

With each tree divided in the same way, one derivation is one history of rule applications. So one
forest can be run as a tree automaton over another, and a forest can be summed as a polynomial.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple

from rental.convert.derivations import Origin
from rental.convert.parser import ConvertedParser
from rental.hpsg.forest import NONE, Forest, Way
from rental.hpsg.splitting import Annotated, split
from rental.ltag.derivations import Derivation

MOST_WAYS = 2_000_000
MOST_LISTED = 50_000
_PRIME = 2**127 - 1


class Derivations(NamedTuple):
    """A forest with its parser. `names` gives trees the names under which they are compared."""

    parser: ConvertedParser
    forest: Forest
    names: Mapping[str, str]

    def name(self, tree: str) -> str:
        return self.names.get(tree, tree)

    def origins(self) -> dict[int, Origin | None]:
        """By label; a piece has no origin."""
        templates, origins = self.parser.hpsg.compiled.template_names, self.parser.grammar.origins
        labels = {label for _, step, label, _ in self.forest.ways if step == NONE}
        return {label: origins.get(templates[label]) for label in labels}

    def keys(self) -> dict[int, str]:
        """What a template stands for in a history. A piece's head says all else about it."""
        templates = self.parser.hpsg.compiled.template_names
        return {
            label: f"{self.name(origin.tree)!r} {_division(origin.head)}"
            if origin
            else str(self.parser.lengths[templates[label]])
            for label, origin in self.origins().items()
        }

    def renamed(self, index: int) -> Derivation:
        def walk(use: Derivation) -> Derivation:
            attached = tuple((address, walk(guest)) for address, guest in use.attachments)
            return Derivation(self.name(use.tree), use.words, attached)

        return walk(self.parser.derivation(self.forest, index))


_division = lru_cache(maxsize=4096)(repr)


def differences(old: Derivations, new: Derivations) -> tuple[Derivations, Derivations]:
    """What only the old has, and what only the new has. Raises `TooLarge`."""
    removed, added = _subtracted(old, new), _subtracted(new, old)
    counts = (removed.forest.count or 0, added.forest.count or 0)
    if not all(0 < count <= MOST_LISTED for count in counts) or not _divide_differently(old, new):
        return removed, added
    # A tree with a new shape gives new histories, some of which may be written as before.
    one, other = (
        [str(side.renamed(n)) for n in range(side.forest.count or 0)] for side in (removed, added)
    )
    common = set(one) & set(other)
    return (
        removed._replace(
            forest=removed.forest.only(n for n, d in enumerate(one) if d not in common)
        ),
        added._replace(forest=added.forest.only(n for n, d in enumerate(other) if d not in common)),
    )


def _divide_differently(old: Derivations, new: Derivations) -> bool:
    divisions = defaultdict(set)
    for side in (old, new):
        for origin in filter(None, side.origins().values()):
            divisions[side.name(origin.tree)].add(origin.head)
            if origin.alike:
                return True
    return any(len(own) > 1 for own in divisions.values())


def _subtracted(own: Derivations, other: Derivations) -> Derivations:
    own_keys, other_keys = own.keys(), other.keys()
    words: dict[tuple[str, int], set[int]] = defaultdict(set)
    rules: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for edge, step, left, right in other.forest.ways:
        if step == NONE:
            words[other_keys[left], right].add(edge)
        else:
            rules[step, left].append((right, edge))

    def follow(
        way: Way, facts: tuple[None, ...], below: list[frozenset[int]]
    ) -> tuple[frozenset[int], tuple[None, ...]]:
        """The state is the set of the other's edges that hold the same history."""
        _, step, label, position = way
        if step == NONE:
            return frozenset(words.get((own_keys[label], position), ())), facts
        fitting = (rules.get((step, left), ()) for left in below[0])
        edges = (e for ways in fitting for right, e in ways if right == NONE or right in below[-1])
        return frozenset(edges), facts

    source = Annotated[None](own.forest, [()] * len(own.forest.ways))
    rest = split(source, follow, frozenset(other.forest.roots).isdisjoint, MOST_WAYS)
    return own._replace(forest=rest.forest)


def fingerprint(derivations: Derivations) -> str:
    """Equal for equal sets of histories, however they are packed, and else all but surely not.

    A history's value is affine in each child's, so the sum over a forest needs no listing.
    """
    forest, keys = derivations.forest, derivations.keys()
    if not forest.count:
        return ""
    counts = forest.inside
    sums, widths = [0] * forest.size + [1], [0] * (forest.size + 1)
    for edge, step, left, right in forest.ways:
        if step == NONE:
            sums[edge] += _coefficients(keys[left], right)[0]
            widths[edge] = int(right != NONE)
            continue
        widths[edge] = widths[left] + widths[right]
        a, b, c, d = _coefficients(step, widths[left], widths[right])
        own = sums[left] * (a * sums[right] + b * counts[right])
        own += counts[left] * (c * sums[right] + d * counts[right])
        sums[edge] = (sums[edge] + own) % _PRIME
    return f"{sum(sums[root] for root in forest.roots) % _PRIME:032x}"


@lru_cache(maxsize=65536)
def _coefficients(*key: object) -> tuple[int, ...]:
    digest = blake2b(ascii(key).encode()).digest()
    return tuple(int.from_bytes(digest[at : at + 16]) for at in range(0, 64, 16))
