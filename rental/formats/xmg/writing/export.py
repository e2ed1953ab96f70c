"""A grammar's three XML files, and what they cannot hold of it."""

from collections.abc import Iterable, Iterator
from itertools import product

from rental.errors import RentalError
from rental.features.equations import parse_equations
from rental.formats.xmg.conventions import FILE, PREFIX
from rental.formats.xmg.documents import heading
from rental.formats.xmg.markup import UNWRITABLE, Element, indented
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.writing.forms import Inflections, Morphs
from rental.formats.xmg.writing.lemmas import lemma_elements
from rental.formats.xmg.writing.plans import plan_trees
from rental.formats.xmg.writing.selecting import Selecting
from rental.formats.xmg.writing.sharing import equation_texts
from rental.formats.xmg.writing.trees import tree_entry
from rental.ltag.grammar import FeatureTemplate, Grammar, LexiconEntry
from rental.ltag.trees import Family, Node, Tree

TREES, LEMMAS, MORPHS = "grammar.xml", "lemma.xml", "morph.xml"


def files(grammar: Grammar) -> dict[str, bytes]:
    """The content of each file, by its name."""
    remarks = Remarks()
    plans = plan_trees(grammar, remarks)
    selecting, morphs = (
        Selecting(grammar, plans, remarks),
        Morphs(grammar, Inflections(grammar, remarks)),
    )
    # In this order: lemmas add to the morphs and to the trees' interfaces.
    lemmas = _wrapped(
        lemma_elements(grammar, plans.values(), selecting, morphs), "mcgrammar", "lemmas"
    )
    bodies = {
        TREES: _wrapped(map(tree_entry, plans.values()), "grammar"),
        LEMMAS: lemmas,
        MORPHS: _wrapped(morphs.elements(), "mcgrammar", "morphs"),
    }
    for key, text in grammar.extras:
        if key.startswith(FILE):
            bodies[_file_name(key.removeprefix(FILE), bodies)] = f"{text}\n"
    settings = {"axiom": grammar.axiom} | ({"title": grammar.title} if grammar.title else {})
    return {
        name: (heading({"file": name} | (settings if name == TREES else {})) + body).encode(
            errors="replace"
        )
        for name, body in bodies.items()
    }


def losses(grammar: Grammar) -> list[str]:
    """What XMG cannot hold of this grammar, a line each."""
    remarks = Remarks()
    if lines := _start_lines(grammar):
        remarks.add("XMG has no start equations, so more sentences may parse without", *lines)
    if grammar.defaults:
        remarks.add(
            "XMG has no defaults and no unknown words: the defaults are written out for each lemma"
            " that takes them, and an unknown word selects nothing"
        )
    selecting = Selecting(grammar, plan_trees(grammar, remarks), remarks)
    for entry in grammar.lexicon + grammar.defaults:
        selecting.targets(entry)
    morphology, inflections = grammar.morphology, Inflections(grammar, remarks)
    for written in dict.fromkeys(a.features for own in morphology.forms.values() for a in own):
        for features in product(*(morphology.expansions.get(name, (name,)) for name in written)):
            inflections.structure(features)
    _report_text(grammar, remarks)
    return remarks.lines()


def _wrapped(elements: Iterable[Element], *tags: str) -> str:
    parts = [f"<{tag}>\n" for tag in tags]
    parts += (indented(each, 0) for each in elements)
    return "".join([*parts, *(f"</{tag}>\n" for tag in reversed(tags))])


def _file_name(written: str, taken: Iterable[str]) -> str:
    name = "".join(c if c.isalnum() or c in "-_." else "_" for c in written).strip(".")[-80:]
    folded = {each.casefold() for each in taken}
    while not name or name.casefold() in folded:
        name = f"kept-{name}"
    return name


def _start_lines(grammar: Grammar) -> list[str]:
    try:
        return list(map(str, parse_equations(grammar.start_equations)))
    except RentalError:
        return [grammar.start_equations]


def _report_text(grammar: Grammar, remarks: Remarks) -> None:
    trees, entries = list(grammar.trees.values()), grammar.lexicon + grammar.defaults
    commented: list[Grammar | Family | Tree | FeatureTemplate | LexiconEntry]
    commented = [grammar, *grammar.families, *trees, *grammar.templates, *entries]
    if any(each.comment for each in commented):
        remarks.add("comments are not written")
    nodes = [node for tree in trees for _, node in tree.root.walk()]
    holders: list[Grammar | Tree | Node | LexiconEntry] = [grammar, *trees, *nodes, *entries]
    extras = (key for each in holders for key, _ in each.extras)
    if foreign := [key for key in extras if not key.startswith(PREFIX)]:
        remarks.add("what another format held beyond the model is not written", *foreign)
    if unfit := [ascii(text) for text in _texts(grammar) if UNWRITABLE.search(text)]:
        remarks.add("XML cannot hold control characters; they became U+FFFD in", *unfit)


def _texts(grammar: Grammar) -> Iterator[str]:
    yield from (*grammar.trees, *grammar.families_by_name, *grammar.morphology.forms)
    yield from (slot.word for entry in grammar.lexicon for slot in entry.slots)
    for tree in grammar.trees.values():
        yield from (node.name for _, node in tree.root.walk())
    for text in equation_texts(grammar):
        yield from (line for line in text.split("\n") if ";" not in line)
