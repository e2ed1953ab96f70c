"""Which trees, families and templates of a grammar have only changed their names."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping
from difflib import SequenceMatcher
from typing import TypeVar

from rental.compare.equations import equation_set
from rental.compare.shapes import Renames
from rental.ltag.grammar import Grammar
from rental.ltag.trees import Tree

Named = TypeVar("Named")

_LEAST_OVERLAP = 0.75


def find_renames(old: Grammar, new: Grammar) -> Renames:
    """A tree counts as renamed if a new one has its shape and most of its equations."""
    trees = _paired(old.trees, new.trees, _shape, lambda tree, _: equation_set(tree.equations))
    families = _paired(
        old.families_by_name,
        new.families_by_name,
        lambda family: family.loose,
        lambda family, is_old: {
            trees.get(t.name, t.name) if is_old else t.name for t in family.trees
        },
    )
    templates = _paired(
        {template.name: template for template in old.templates},
        {template.name: template for template in new.templates},
        lambda template: (template.name[:1], frozenset(equation_set(template.equations))),
        lambda *_: (),
    )
    return Renames(trees, families, templates)


def _shape(tree: Tree) -> Hashable:
    return tuple((address, node.name, node.kind) for address, node in tree.root.walk())


def _paired(
    old: Mapping[str, Named],
    new: Mapping[str, Named],
    essence: Callable[[Named], Hashable],
    parts: Callable[[Named, bool], Collection[object]],
) -> dict[str, str]:
    """Pairs that have one essence, those with most parts in common first, then by likest name."""
    arrived = defaultdict(list)
    for name in new.keys() - old.keys():
        arrived[essence(new[name])].append((name, set(parts(new[name], False))))
    candidates = []
    for name in old.keys() - new.keys():
        own = set(parts(old[name], True))
        for other, theirs in arrived[essence(old[name])]:
            overlap = 2 * len(own & theirs) / (len(own) + len(theirs)) if own or theirs else 1
            if overlap >= _LEAST_OVERLAP:
                likeness = SequenceMatcher(None, name, other).ratio()
                candidates.append((-overlap, -likeness, name, other))
    pairs: dict[str, str] = {}
    taken = set()
    for _, _, name, other in sorted(candidates):
        if name not in pairs and other not in taken:
            pairs[name] = other
            taken.add(other)
    return pairs


def partners(
    old: Collection[str], new: Collection[str], renames: Mapping[str, str]
) -> list[tuple[str | None, str | None]]:
    """Each new name with its old one, then the old names that are gone."""
    renamed = {after: before for before, after in renames.items() if before in old and after in new}
    moved = set(renamed.values())
    pairs: list[tuple[str | None, str | None]] = [
        (renamed.get(name, name if name in old and name not in moved else None), name)
        for name in new
    ]
    kept = {before for before, _ in pairs}
    return pairs + [(name, None) for name in old if name not in kept]
