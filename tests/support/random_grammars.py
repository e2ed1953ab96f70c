"""Seeded random grammars that use everything in the model, and the short strings to try them on."""

import random
from dataclasses import replace
from itertools import product

from rental.ltag.grammar import ANY_LEMMA, EMPTY_WORD, FeatureTemplate, Grammar, LexiconEntry, Slot
from rental.ltag.trees import Family, Node, NodeKind, Tree
from rental.words.morphology import Analysis, Morphology

WORDS = ("a", "b", "c")
UNKNOWN_WORD = "z"
PHRASES = ("S", "X", "Y")
PARTS_OF_SPEECH = ("N", "V")
ATOMIC_PATHS = ("f", "f", "f", "f", "g", "agr num", "agr num", "agr num", "agr per")
VALUES = ("1", "1", "2", "2", "3", "1/2", "2/3", "1/3")
FORM_FEATURES = ("one", "two", "Three", "either", "undefined")


def random_grammar(seed):
    return _Maker(seed).grammar()


def short_strings(grammar):
    """All strings of up to four of the grammar's words, and some with an unknown word."""
    words = sorted({*WORDS, *grammar.morphology.forms})
    strings = [each for length in range(5) for each in product(words, repeat=length)]
    short = (each for length in range(1, 4) for each in product("abz", repeat=length))
    return strings + [each for each in short if each.count(UNKNOWN_WORD) == 1]


def _has_fixed_word(root):
    return any(node.kind is NodeKind.WORD for _, node in root.walk())


class _Maker:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.subscripts = 0

    def chance(self, share):
        return self.random.random() < share

    def grammar(self):
        trees = self.trees()
        anchored = [tree for tree in trees if tree.anchor_names]
        families = [Family(f"F{n}", tuple(trees[n::3])) for n in range(3)]
        lexicon = [self.entry(t) for t in anchored for _ in range(self.pick([2, 2, 3, 4]))]
        # The plainest trees get every word, so that most strings stand a chance.
        plain = [tree for tree in anchored if len(list(tree.root.walk())) <= 3]
        lexicon += [self.entry(t, word) for t in plain for word in WORDS if self.chance(0.5)]
        lexicon += [
            replace(entry, templates=self.template_names())
            for entry in self.random.sample(lexicon, min(2, len(lexicon)))
        ]
        defaults = [self.entry(tree, ANY_LEMMA) for tree in anchored if self.chance(0.3)]
        return Grammar(
            title="random",
            families=tuple(families),
            templates=self.templates(trees),
            lexicon=tuple(lexicon),
            defaults=tuple(defaults),
            morphology=self.morphology(),
            start_equations=self.pick(
                ["", "", "", "<f> = 1/2", "<agr num> = 1", "<f> = <g>", "@two"]
            ),
            use_anchorless_trees=self.chance(0.9),
        )

    def trees(self):
        plans = [("S", False), ("S", False), ("S", True), (self.pick(PHRASES), True)]
        plans += [(self.pick(PHRASES), False) for _ in range(self.pick([0, 1, 2]))]
        plans += [(self.pick(PHRASES + PARTS_OF_SPEECH), True) for _ in range(self.pick([1, 2, 3]))]
        roots = [self.root(category, auxiliary) for category, auxiliary in plans]
        roots += [self.inner(category, [self.anchor()]) for category in PHRASES]
        sides = [self.node("S", NodeKind.FOOT), self.anchor()][:: self.pick([1, -1])]
        roots += [self.node("S", NodeKind.INNER, tuple(sides))] if self.chance(0.6) else []
        roots += [self.wordless_root() for _ in range(self.pick([0, 0, 0, 1, 1, 2]))]
        return [Tree(f"t{n}", root, self.equations(root)) for n, root in enumerate(roots)]

    def root(self, category, auxiliary):
        """Leaves are drawn first, so that any of them may end up anywhere."""
        self.subscripts = 0
        leaves = [self.word() if self.chance(0.1) else self.anchor()]
        if self.chance(0.3):
            leaves.append(self.word() if self.chance(0.35) else self.anchor())
        if self.chance(0.05):
            leaves.append(self.anchor())
        leaves += [self.site() for _ in range(self.pick([0, 0, 0, 0, 1, 1, 1, 2]))]
        leaves += [self.empty() for _ in range(self.pick([0, 0, 0, 1, 1, 2]))]
        if auxiliary:
            leaves.append(self.node(category, NodeKind.FOOT))
        elif len(leaves) == 1 and leaves[0].kind is NodeKind.ANCHOR and self.chance(0.1):
            return replace(leaves[0], label=(category,))
        self.random.shuffle(leaves)
        return self.inner(category, leaves)

    def wordless_root(self):
        """Mostly wholly empty. The others can be endless, unless NA or features stop them."""
        category = self.pick(PHRASES)
        if self.chance(0.5):
            return self.inner(self.pick(PHRASES[1:]), [self.empty()])
        if self.chance(0.5):
            return self.inner(category, [self.site() for _ in range(self.pick([1, 2]))])
        children = (self.node(category, NodeKind.FOOT), self.empty())[:: self.pick([1, -1])]
        root = self.node(category, NodeKind.INNER, children)
        return replace(root, no_adjunction=self.chance(0.6))

    def inner(self, category, leaves, depth=0):
        children = []
        while leaves:
            grouped = depth < 3 and self.chance(0.45 - 0.1 * depth)
            size = self.random.randint(1, len(leaves)) if grouped else 1
            group, leaves = leaves[:size], leaves[size:]
            children += [self.inner(self.pick(PHRASES), group, depth + 1)] if grouped else group
        return self.node(category, NodeKind.INNER, tuple(children))

    def node(self, category, kind, children=()):
        label = (category,)
        if category in PHRASES and self.chance(0.12):
            label = tuple(sorted({category, self.pick(PHRASES)}))
        self.subscripts += 1
        no_adjunction = kind in (NodeKind.INNER, NodeKind.ANCHOR) and self.chance(0.2)
        return Node(label, kind, str(self.subscripts), no_adjunction, children)

    def anchor(self):
        return self.node(self.pick(PARTS_OF_SPEECH), NodeKind.ANCHOR)

    def site(self):
        return self.node(self.pick(PHRASES), NodeKind.SUBSTITUTION)

    def word(self):
        return Node((self.pick(WORDS),), NodeKind.WORD)

    def empty(self):
        return self.node("ε", NodeKind.EMPTY)

    def equations(self, root):
        nodes = [node for _, node in root.walk() if node.kind is not NodeKind.WORD]
        names = [node.name for node in nodes] + (["Missing"] if self.chance(0.2) else [])
        lines = [
            self.link(f"{node.name}.b", f"{self.pick(node.children).name}.t")
            for node in nodes
            if node.children and self.chance(0.7)
        ]
        feet = [node for node in nodes if node.kind is NodeKind.FOOT]
        lines += [self.link(f"{root.name}.b", f"{foot.name}.t") for foot in feet]
        sites = [node for node in nodes if node.kind in (NodeKind.SUBSTITUTION, NodeKind.FOOT)]
        lines += [self.value(f"{node.name}:") for node in sites if self.chance(0.4)]
        lines += [self.value(f"{root.name}.b:")] if self.chance(0.4) else []
        for _ in range(self.random.randint(0, 3)):
            first, second = (f"{self.pick(names)}.{self.pick('tb')}" for _ in range(2))
            lines.append(self.link(first, second) if self.chance(0.4) else self.value(f"{first}:"))
        if self.chance(0.05) and any(node.kind is NodeKind.ANCHOR for node in nodes):
            # This can close a cycle once the tree meets another.
            lines.append(f"{root.name}.t:<agr> = {self.pick(names)}.b:<g>")
        return "\n".join(lines)

    def link(self, first, second):
        """Paths are linked to others of their depth, so wordless trees cannot grow them."""
        if self.chance(0.35):
            return f"{first}:<agr> = {second}:<agr>"
        path = self.pick(ATOMIC_PATHS)
        other = self.pick(ATOMIC_PATHS) if self.chance(0.25) else path
        return f"{first}:<{path}> = {second}:<{other}>"

    def value(self, place=""):
        path = self.pick(["agr", "g deep"] if self.chance(0.06) else ATOMIC_PATHS)
        return f"{place}<{path}> = {self.pick(VALUES)}"

    def templates(self, trees):
        names = [node.name for tree in trees for _, node in tree.root.walk() if node.subscript]

        def place():
            return f"{self.pick(names)}.{self.pick('tb')}"

        bodies = {
            "@one": "<agr num> = 1",
            "@two": self.value(),
            "@three": f"@one, {self.value()}",
            "@either": f"<{self.pick(['g', 'agr per'])}> = @two",
            "#value": f"{self.value(place() + ':')}\n{self.value(place() + ':')}",
            "#link": f"{self.link(place(), place())}\n{self.value()}",
            "#both": "#value, @two",
        }
        return tuple(FeatureTemplate(name, body) for name, body in bodies.items())

    def template_names(self):
        names = ["@one", "@TWO", "@three", "#value", "#link", "#both", "#undefined"]
        return tuple(self.random.sample(names, self.pick([0, 0, 1, 1, 2])))

    def entry(self, tree, index=None):
        index = index or self.pick(WORDS)
        head = self.pick(tree.anchor_names)
        slots = [
            Slot(name, index if name == head else self.pick([*WORDS, EMPTY_WORD, EMPTY_WORD]))
            for name in tree.anchor_names
        ]
        if index != ANY_LEMMA and self.chance(0.1 if _has_fixed_word(tree.root) else 0.02):
            slots = [slot._replace(word=EMPTY_WORD) for slot in slots]
        self.random.shuffle(slots)
        families = (f"F{int(tree.name[1:]) % 3}",) if self.chance(0.3) else ()
        trees = () if families else (tree.name,)
        return LexiconEntry(index, tuple(slots), trees, families, self.template_names())

    def morphology(self):
        if self.chance(0.3):
            return Morphology()

        def analysis(form):
            lemma = form if self.chance(0.75) else self.pick([*WORDS, "unlisted"])
            features = self.random.sample((*FORM_FEATURES, "choice"), self.pick([0, 1, 1, 2]))
            return Analysis(lemma, self.pick(["N", "V", "Pron"]), tuple(features))

        forms = {
            form: tuple(analysis(form) for _ in range(self.pick([1, 2, 3])))
            for form in WORDS
            if self.chance(0.7)
        }
        return Morphology(forms, {"Pron": "N"}, {"choice": ("one", "two")})
