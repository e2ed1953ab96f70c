"""Small grammars, written tersely.

    grammar(
        tree("v", "(S NP_0! (VP V<>))", "NP_0:<agr> = V:<agr>"),
        tree("n", "(NP N<>)"),
        entry("V=sleep", "v"),
        entry("N=Kim", "n", "@sg"),
        template("@sg", "<agr> = sg"),
        form("sleeps", "sleep V sg"),
    )

Leaves are `NP!` (substitution), `VP*` (foot), `V<>` (anchor), `ε` (empty), or a fixed word.
`VP^` and `V<>^` take no adjunction, and `NP|PP` is a set of categories.
"""

import re
from dataclasses import replace
from typing import NamedTuple

from rental.ltag.grammar import ANY_LEMMA, FeatureTemplate, Grammar, LexiconEntry, Slot
from rental.ltag.trees import Family, Node, NodeKind, Tree
from rental.words.morphology import Analysis, Morphology

template = FeatureTemplate

_NODE = re.compile(r"([^_]+?)(?:_(\w+))?(!|\*|<>)?(\^)?")
_KINDS = {"!": NodeKind.SUBSTITUTION, "*": NodeKind.FOOT, "<>": NodeKind.ANCHOR}


class Form(NamedTuple):
    form: str
    analyses: tuple[Analysis, ...]


def _node(text, children=None):
    label, subscript, mark, no_adjunction = _NODE.fullmatch(text).groups("")
    leaf = NodeKind.EMPTY if label == "ε" else NodeKind.WORD
    kind = _KINDS.get(mark, leaf if children is None else NodeKind.INNER)
    return Node(tuple(label.split("|")), kind, subscript, bool(no_adjunction), children or ())


def tree(name, shape, equations=""):
    stack = [[]]
    for part in re.findall(r"\([^\s()]+|\)|[^\s()]+", shape):
        if part.startswith("("):
            stack.append([part[1:]])
        elif part == ")":
            head, *children = stack.pop()
            stack[-1].append(_node(head, tuple(children)))
        else:
            stack[-1].append(_node(part))
    [[root]] = stack
    return Tree(name, root, equations)


def family(name, *trees):
    return Family(name, trees)


def entry(slots, trees="", templates="", *, families="", index=None):
    """`slots` is like `V=look P=for C=`; the first word is the index. With `%s` it is a default."""
    filled = tuple(Slot(*slot.split("=")) for slot in slots.split())
    names = (tuple(text.split()) for text in (trees, families, templates))
    return LexiconEntry(filled[0].word if index is None else index, filled, *names)


def form(spelling, *analyses):
    """Each analysis is like `sleep V pres sg`."""
    split = map(str.split, analyses)
    return Form(spelling, tuple(Analysis(lemma, pos, tuple(rest)) for lemma, pos, *rest in split))


def grammar(*parts, **settings):
    """Trees given outside a family go into a loose one. `settings` are fields of `Grammar`."""

    def of(kind):
        return tuple(part for part in parts if isinstance(part, kind))

    loose = (Family("loose", of(Tree), loose=True),) if of(Tree) else ()
    made = Grammar(
        families=of(Family) + loose,
        templates=of(FeatureTemplate),
        lexicon=tuple(each for each in of(LexiconEntry) if each.index != ANY_LEMMA),
        defaults=tuple(each for each in of(LexiconEntry) if each.index == ANY_LEMMA),
        morphology=Morphology(dict(of(Form))),
    )
    return replace(made, **settings)
