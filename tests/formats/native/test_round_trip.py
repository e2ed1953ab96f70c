"""Whatever the model can hold is written and read back unchanged."""

from itertools import islice

from hypothesis import given, settings
from hypothesis import strategies as st

from rental.formats import native
from rental.formats.native import layout
from rental.formats.sources import Memory
from rental.ltag.grammar import FeatureTemplate, Grammar, LexiconEntry, Slot
from rental.ltag.trees import Family, Node, NodeKind, Tree
from rental.progress import no_progress
from rental.words.morphology import Analysis, Morphology

KEYWORDS = ["tree", "family", "template", "loose", "equations:", "comment:", "trees:", "nul", "NA"]
SIGNS = ' \t\n\r\0"\\;:#@=|(){}<>!*?_~./ε◇↓aAé\u0301\u0338\xa0\x85\u2028\ufeff'

pieces = st.sampled_from([*KEYWORDS, *SIGNS]) | st.characters()
texts = st.lists(pieces, max_size=3).map("".join)


def some(elements, most=2):
    return st.lists(elements, max_size=most).map(tuple)


extras = some(st.tuples(texts, texts))
equation_lines = st.sampled_from(
    ["", " ", "\t", "     ", "\r", "S.t:<a> = b/c", '  <a b>="x y",', "@x", "tree :<a> = b"]
) | texts.map(lambda text: ";" + text.replace("\n", ""))
equations = st.lists(equation_lines, max_size=4).map("\n".join)


def nodes_over(children):
    return st.builds(
        Node, some(texts), st.sampled_from(NodeKind), texts, st.booleans(), children, extras
    )


nodes = st.recursive(nodes_over(st.just(())), lambda below: nodes_over(some(below)), max_leaves=4)
trees = st.builds(Tree, texts, nodes, equations, texts, extras)
templates = st.builds(FeatureTemplate, texts, equations, texts)
names = some(texts)
entries = st.builds(
    LexiconEntry, texts, some(st.builds(Slot, texts, texts)), names, names, names, texts, extras
)
morphologies = st.builds(
    Morphology,
    st.dictionaries(texts, some(st.builds(Analysis, texts, texts, names)), max_size=2),
    st.dictionaries(texts, texts, max_size=2),
    st.dictionaries(texts, names, max_size=2),
)


@st.composite
def families(draw):
    remaining = iter(draw(st.lists(trees, max_size=3, unique_by=lambda tree: tree.name)))
    return tuple(
        Family(name, tuple(islice(remaining, 2)), draw(texts), draw(st.booleans()))
        for name in draw(st.lists(texts, max_size=3, unique=True))
    )


grammars = st.one_of(
    st.builds(Grammar, families=families()),
    st.builds(Grammar, templates=some(templates, 3)),
    st.builds(Grammar, lexicon=some(entries), defaults=some(entries, 1)),
    st.builds(Grammar, morphology=morphologies),
    st.builds(
        Grammar,
        title=texts,
        axiom=texts,
        start_equations=equations,
        unknown_category=texts,
        use_anchorless_trees=st.booleans(),
        comment=texts,
        extras=extras,
    ),
)


@settings(max_examples=200)
@given(trees)
def test_a_tree(tree):
    assert native.loads_tree(native.dumps_tree(tree)) == tree


@settings(max_examples=400)
@given(grammars)
def test_a_grammar(grammar):
    files = native.files(grammar)
    again = layout.read(Memory("grammar", files), layout.MAIN, no_progress)
    assert again == grammar
    assert native.files(again) == files
    assert len({name.casefold() for name in files}) == len(files)
