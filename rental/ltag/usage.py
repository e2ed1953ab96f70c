"""The paths, values and templates that a grammar uses, for an editor to offer."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from rental.features.equations import Path, parse_equations
from rental.ltag.grammar import Grammar


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """A path is its features with a space between: `agr num`. The most used come first.

    `values` has the atoms written for a path, then those of the paths that it is equated with. A
    path with neither takes those of the other paths that end in its feature.
    """

    paths: list[str]
    values: dict[str, list[str]]
    templates: list[str]


def vocabulary(grammar: Grammar) -> Vocabulary:
    uses: Counter[str] = Counter()
    atoms: dict[str, Counter[str]] = defaultdict(Counter)
    partners: dict[str, set[str]] = defaultdict(set)
    texts = [tree.equations for tree in grammar.trees.values()]
    texts += [*(template.equations for template in grammar.templates), grammar.start_equations]
    for text in texts:
        for equation in parse_equations(text):
            sides = (side for side in (equation.left, equation.right) if isinstance(side, Path))
            used = [" ".join(side.features) for side in sides if side.features]
            uses.update(used)
            for path in used:
                partners[path].update(used)
                if isinstance(equation.right, frozenset):
                    atoms[path].update(equation.right)

    paths = _by_use(uses)
    by_last_feature = defaultdict(list)
    for path in paths:
        by_last_feature[path.split()[-1]].append(path)

    def written_for(sources: list[str]) -> list[str]:
        return list(dict.fromkeys(atom for path in sources for atom in _by_use(atoms[path])))

    values = {
        path: written_for([path, *sorted(partners[path])])
        or written_for(by_last_feature[path.split()[-1]])
        for path in paths
    }
    return Vocabulary(
        paths=paths,
        values={path: found for path, found in values.items() if found},
        templates=sorted({template.name for template in grammar.templates}),
    )


def _by_use(uses: Counter[str]) -> list[str]:
    return sorted(uses, key=lambda name: (-uses[name], name))
