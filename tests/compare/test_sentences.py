"""Differences of packed forests, checked against listing."""

import random
from dataclasses import replace
from math import comb

import pytest

from rental.compare import forests
from rental.comparison import Comparison
from rental.ltag.trees import NodeKind
from rental.workbench import Workbench
from tests.support.build import entry, grammar, tree
from tests.support.random_grammars import random_grammar, short_strings

PARTS = (
    tree("n", "(NP N<>)"),
    tree("v", "(S NP_0! (VP V<> NP_1!))"),
    entry("N=Kim", "n"),
    entry("V=sees", "v"),
    entry("P=near", "of-np of-vp"),
    tree("of-np", "(NP NP_f* (PP P<> NP_1!))"),
)
NOUNS_ONLY = grammar(*PARTS)
BOTH = grammar(*PARTS, tree("of-vp", "(VP VP_f* (PP P<> NP!))"))


def comparison(old, new):
    before = Workbench(old)
    return Comparison(before, Workbench(new, like=before))


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def test_millions_of_derivations_are_subtracted_exactly(monkeypatch):
    monkeypatch.setattr(forests, "MOST_LISTED", 0)
    diff = comparison(NOUNS_ONLY, BOTH).sentence("Kim sees Kim" + " near Kim" * 14)
    assert (int(diff.before), int(diff.after)) == (catalan(14), catalan(15))
    assert catalan(14) > 2_000_000
    assert (int(diff.added_count), diff.removed_count) == (catalan(15) - catalan(14), "0")
    assert len(diff.added) == 3
    assert all("of-vp" in each.own.notation for each in diff.added)


def test_a_derivation_stands_beside_the_nearest_with_the_difference_marked():
    diff = comparison(NOUNS_ONLY, BOTH).sentence("Kim sees Kim near Kim near Kim", limit=9)
    nearest = {each.own.notation: each for each in diff.added}
    found = nearest["(v@2 1:(n@1) 2:(of-vp@4 2.2:(n@5 0:(of-np@6 2.2:(n@7)))) 2.2:(n@3))"]
    assert found.nearest.notation == (
        "(v@2 1:(n@1) 2.2:(n@3 0:(of-np@4 2.2:(n@5 0:(of-np@6 2.2:(n@7))))))"
    )
    assert (found.own.marks, found.nearest.marks) == ({2: "tree"}, {3: "tree"})


def test_a_renamed_tree_changes_no_derivation():
    renamed = grammar(*PARTS[:4], entry("P=near", "pp"), replace(PARTS[5], name="pp"))
    diff = comparison(NOUNS_ONLY, renamed).sentence("Kim sees Kim near Kim near Kim")
    assert (diff.after, diff.added_count, diff.removed_count) == ("2", "0", "0")


def edited(made, chance):
    """Some trees lose an equation, an NA mark or their place, or get a node above an anchor."""

    def reshaped(node):
        if node.kind is NodeKind.ANCHOR and chance.random() < 0.5:
            return replace(node, kind=NodeKind.INNER, subscript="new", children=(node,))
        is_closed = node.no_adjunction != (node.kind is NodeKind.INNER and chance.random() < 0.3)
        return replace(node, no_adjunction=is_closed, children=tuple(map(reshaped, node.children)))

    def versions(old):
        lines = old.equations.split("\n")
        fewer = replace(old, equations="\n".join(chance.sample(lines, len(lines) - 1)))
        return chance.choice([[old]] * 5 + [[fewer], [replace(old, root=reshaped(old.root))], []])

    families = (
        replace(family, trees=tuple(new for old in family.trees for new in versions(old)))
        for family in made.families
    )
    return replace(made, families=tuple(families))


def test_subtraction_and_fingerprints_agree_with_listing():
    partial_overlaps = 0
    for seed in range(14):
        chance, old = random.Random(seed), random_grammar(seed)
        sides = Workbench(old), Workbench(edited(old, chance))
        roots = [{name: each.root for name, each in side.grammar.trees.items()} for side in sides]
        for tokens in chance.sample(short_strings(old), 40):
            sentence = " ".join(tokens)
            answers = [side.answer(sentence, tokenized=True) for side in sides]
            if any(answer.count is None or answer.count > 60 for answer in answers):
                continue
            before, after = (set(map(str, answer.derivations())) for answer in answers)
            diff = Comparison(*sides).sentence(sentence, tokenized=True, limit=99)
            assert sorted(each.own.notation for each in diff.added) == sorted(after - before)
            assert sorted(each.own.notation for each in diff.removed) == sorted(before - after)
            assert {each.nearest.notation for each in diff.added if before} <= before
            partial_overlaps += bool(before & after and before != after)
            one, other = (side.outcome(sentence, tokenized=True) for side in sides)
            if before != after or all(roots[0][name] == roots[1][name] for name in one.trees):
                assert (one.fingerprint == other.fingerprint) == (before == after)
    assert partial_overlaps >= 20


def test_a_fingerprint_follows_ids_and_not_names():
    renamed = grammar(*PARTS[:4], entry("P=near", "pp"), replace(PARTS[5], name="pp"))
    prints = [
        Workbench(made).outcome("Kim sees Kim near Kim", ids=ids).fingerprint
        for made, ids in ((NOUNS_ONLY, {"of-np": "7"}), (renamed, {"pp": "7"}), (renamed, None))
    ]
    assert prints[0] == prints[1] != prints[2]


def test_a_preferred_derivation_is_found_among_millions():
    sentence = "Kim sees Kim" + " near Kim" * 14
    for each in comparison(NOUNS_ONLY, BOTH).sentence(sentence, offset=1_000_000).added:
        assert Workbench(BOTH).outcome(sentence, preferred=each.own.derivation).preferred
        without = Workbench(NOUNS_ONLY)
        assert without.outcome(sentence, preferred=each.own.derivation).preferred is False
        assert without.outcome(sentence, preferred=each.nearest.derivation).preferred


@pytest.mark.parametrize("seed", range(6))
def test_every_derivation_is_found_as_the_preferred_one(seed):
    made = random_grammar(seed)
    workbench = Workbench(made)
    for tokens in short_strings(made)[:25]:
        sentence = " ".join(tokens)
        for analysis in workbench.parse(sentence, tokenized=True, limit=4).analyses:
            outcome = workbench.outcome(sentence, tokenized=True, preferred=analysis.derivation)
            assert outcome.preferred is True


def test_an_outcome_names_its_trees_and_can_ask_the_reference_parser():
    outcome = Workbench(BOTH).outcome("Kim sees Kim", verify=True)
    assert (outcome.count, outcome.trees, outcome.equivalent) == (1, ["n", "v"], True)
