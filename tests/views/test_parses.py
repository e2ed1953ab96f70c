import random

import pytest

from rental.convert import discriminants
from rental.errors import RentalError
from rental.ltag.trees import parse_address
from rental.workbench import Workbench
from tests.support.build import entry, grammar, template, tree
from tests.support.random_grammars import random_grammar, short_strings

GRAMMAR = grammar(
    tree("n", "(NP N<>)", "NP.b:<num> = N:<num>"),
    tree("v", "(S NP_0! (VP V<> NP_1!))", "NP_0:<num> = VP:<num>, VP.b:<num> = V:<num>"),
    tree("of-vp", "(VP VP_f* (PP P<> NP!))", "VP.b:<num> = VP_f:<num>"),
    tree("of-np", "(NP NP_f* (PP P<> NP_1!))"),
    template("@sg", "<num> = sg"),
    entry("N=Kim", "n", "@sg"),
    entry("V=sees", "v"),
    entry("P=near", "of-vp of-np"),
)
SENTENCE = "Kim sees Kim near Kim near Kim"


def walk(node):
    yield node
    for child in node.children:
        yield from walk(child)


def bracketed(node):
    below = " ".join(map(bracketed, node.children))
    return f"({node.label} {below})" if below else node.label


def notations(view):
    return {each.notation for each in view.analyses}


@pytest.fixture(scope="module")
def adjoined():
    view = Workbench(GRAMMAR).parse("Kim sees Kim near Kim", limit=5)
    [analysis] = (each for each in view.analyses if "of-vp" in each.notation)
    return analysis


def test_the_derived_tree(adjoined):
    assert bracketed(adjoined.derived) == (
        "(S (NP (N Kim)) (VP (VP (V sees) (NP (N Kim))) (PP (P near) (NP (N Kim)))))"
    )


def test_a_value_reaches_the_verb_through_an_adjoined_tree(adjoined):
    [verb] = (node for node in walk(adjoined.derived) if node.label == "V")
    assert [(each.name, each.value.type) for each in verb.features.features] == [("num", "sg")]


def test_the_three_drawings_share_their_numbers(adjoined):
    [use] = (node for node in walk(adjoined.derivation) if node.tree == "of-vp")
    assert (use.operation, use.address, use.words) == ("adjunction", "2", ["near"])
    derived = [node.label for node in walk(adjoined.derived) if node.use == use.use]
    assert derived == ["VP", "PP", "P", "near"]
    signs = [(n.category, n.start, n.end) for n in walk(adjoined.hpsg) if n.use == use.use]
    assert signs == [("VP", 1, 5), ("PP", 3, 5), ("P", 3, 4)]
    assert sorted(node.step for node in walk(adjoined.hpsg)) == list(range(1, 13))


def test_pages_hold_each_derivation_once():
    workbench = Workbench(GRAMMAR)
    pages = [notations(workbench.parse(SENTENCE, offset=n, limit=2)) for n in (0, 2, 4, 6)]
    assert [len(page) for page in pages] == [2, 2, 1, 0]
    assert set().union(*pages) == set(map(str, workbench.answer(SENTENCE).derivations()))


def test_discriminants_say_what_attaches_where():
    view = Workbench(GRAMMAR).parse("Kim sees Kim near Kim")
    assert [(d.kind, d.tree or d.node, d.host_positions, d.count) for d in view.discriminants] == [
        ("tree", "of-np", [], "1"),
        ("tree", "of-vp", [], "1"),
        ("adjunction", "VP", [2], "1"),
        ("adjunction", "NP", [3], "1"),
    ]


def holds(discriminant, analysis):
    """Read off the derivation tree, for trees of one word."""
    for host in walk(analysis.derivation):
        if discriminant.kind == "tree" and host.positions == discriminant.positions:
            return host.tree == discriminant.tree
        for guest in host.children:
            if discriminant.kind != "tree" and guest.positions == discriminant.positions:
                site = GRAMMAR.trees[host.tree].root.at(parse_address(guest.address))
                how = (guest.operation, host.positions, *site.label)
                return how == (discriminant.kind, discriminant.host_positions, discriminant.node)
    return False


def test_a_choice_leaves_exactly_the_derivations_that_agree():
    workbench = Workbench(GRAMMAR)
    whole = workbench.parse(SENTENCE, limit=9)
    assert len(whole.discriminants) > 6
    for fact in whole.discriminants:
        for verdict in (True, False):
            view = workbench.parse(SENTENCE, limit=9, choices={fact.key: verdict})
            expected = {a.notation for a in whole.analyses if holds(fact, a) == verdict}
            assert (notations(view), view.total) == (expected, "5")
            assert [d.chosen for d in view.discriminants if d.key == fact.key] == [verdict]


def test_a_large_forest_offers_trees_first(monkeypatch):
    monkeypatch.setattr(discriminants, "OFFERED_WAYS", 5)
    assert {each.kind for each in Workbench(GRAMMAR).parse(SENTENCE).discriminants} == {"tree"}


@pytest.mark.parametrize("key", ["", "3", '[1,"verb",0,"","",""]', '[[],"tree",0,"","",""]'])
def test_a_bad_key_is_refused(key):
    with pytest.raises(RentalError, match="discriminant"):
        Workbench(GRAMMAR).parse(SENTENCE, choices={key: True})


@pytest.mark.parametrize("seed", range(12))
def test_any_parse_can_be_drawn_and_split(seed):
    made, chance = random_grammar(seed), random.Random(seed)
    workbench = Workbench(made)
    for tokens in chance.sample(short_strings(made), 25):
        sentence = " ".join(tokens)
        view = workbench.parse(sentence, tokenized=True, limit=3)
        assert view.count == view.total
        for analysis in view.analyses:
            assert tuple(n.label for n in walk(analysis.derived) if n.kind == "word") == tokens
        for fact in view.discriminants[-1:]:
            yes, no = (
                workbench.parse(sentence, tokenized=True, limit=0, choices={fact.key: verdict})
                for verdict in (True, False)
            )
            assert (yes.count, int(no.count)) == (fact.count, int(view.total) - int(fact.count))
