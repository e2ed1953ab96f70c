"""Naming the trees, storing equal ones once, and filing them by lexical type."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from rental.compile.classes import LexicalClass
from rental.compile.names import unused
from rental.compile.projection import Projection
from rental.compile.shapes import spelled
from rental.ltag.trees import Family, Node, Tree

SHARED = "shared"


class Selected(NamedTuple):
    """What the entries of a lexical class name."""

    families: tuple[str, ...]
    trees: tuple[str, ...]


@dataclass(eq=False)
class _Stored:
    tree: Tree
    forms: set[str] = field(default_factory=set)
    classes: list[LexicalClass] = field(default_factory=list)


def file_trees(
    drawn: Mapping[Projection, tuple[Node, str]],
) -> tuple[list[Family], dict[LexicalClass, Selected]]:
    """`drawn` has the root and the equations of each tree."""
    stored = _stored(drawn)
    own: dict[LexicalClass, list[_Stored]] = defaultdict(list)
    for each in stored:
        for words in each.classes:
            own[words].append(each)
    alike: dict[tuple[_Stored, ...], list[LexicalClass]] = defaultdict(list)
    for words, trees in own.items():
        alike[tuple(trees)].append(words)
    uses = Counter(each for trees in alike for each in trees)
    kinds = Counter(classes[0].name for classes in alike.values())
    families, taken = [], {SHARED}
    selected: dict[LexicalClass, Selected] = {}
    for key, classes in alike.items():
        filed = tuple(each.tree for each in key if uses[each] == 1)
        name = classes[0].name
        if filed:
            # Where one type has several skeletons, the smallest tree tells them apart.
            shortest = min((spelled(tree.root) for tree in filed), key=len).partition("_")[2]
            name = unused(f"{name}_{shortest}" if kinds[name] > 1 else name, taken)
            families.append(Family(name, filed, f"From {_listed(c.name for c in classes)}."))
        shared = tuple(each.tree.name for each in key if uses[each] > 1)
        selected |= dict.fromkeys(classes, Selected((name,) if filed else (), shared))
    if loose := tuple(each.tree for each in stored if uses[each] > 1):
        families.append(Family(SHARED, loose, "Trees that several lexical types have.", loose=True))
    return families, selected


def _stored(drawn: Mapping[Projection, tuple[Node, str]]) -> list[_Stored]:
    """Equal trees are one, unless a word has both: it then has two readings, as in the source."""
    equal: dict[tuple[Node, str], list[_Stored]] = defaultdict(list)
    forms = {words: {w.form.lower() for w in words.words} for words in {p.words for p in drawn}}
    stored = []
    for projection, (root, equations) in drawn.items():
        own = forms[projection.words]
        found = next((each for each in equal[root, equations] if own.isdisjoint(each.forms)), None)
        if found is None:
            rules = [node.selector.schema.name for node in projection.trunk() if node.selector]
            comment = f"By {', '.join(rules)}." if rules else ""
            found = _Stored(Tree(spelled(root), root, equations, comment))
            equal[root, equations].append(found)
            stored.append(found)
        found.forms |= own
        found.classes.append(projection.words)
    # Trees of one shape are told apart by their lexical types, and only then by numbers.
    kinds: dict[str, set[str]] = defaultdict(set)
    for each in stored:
        kinds[each.tree.name].add(each.classes[0].name)
    taken: set[str] = set()
    for each in stored:
        name = each.tree.name
        name += f"_{each.classes[0].name}" * (len(kinds[name]) > 1)
        each.tree = replace(each.tree, name=unused(name, taken))
    return stored


def _listed(names: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(names))
