"""Converting after an edit gives what converting afresh does."""

import random
from dataclasses import replace

import pytest

from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.formats import converted
from tests.support.equivalence import converted_text
from tests.support.random_grammars import random_grammar, short_strings


def edited(grammar, chance):
    """One part of the grammar is dropped, moved, or replaced by that of another grammar."""
    donor = random_grammar(chance.randrange(1000))
    victim, model = (chance.choice(list(each.trees.values())) for each in (grammar, donor))
    lines = victim.equations.split("\n")

    def with_trees(*new, moved=()):
        families = [
            replace(f, trees=tuple(t for old in f.trees for t in (new if old is victim else [old])))
            for f in grammar.families
        ]
        families[0] = replace(families[0], trees=families[0].trees + moved)
        return replace(grammar, families=tuple(families))

    node = victim.root.name
    edits = [
        *[with_trees(replace(victim, equations="\n".join(lines[1:])))] * 3,
        with_trees(replace(victim, equations=f"{node}:<f> = 1, {node}:<f> = 2")),
        with_trees(replace(victim, root=replace(victim.root, children=victim.root.children[::-1]))),
        with_trees(replace(model, name=victim.name)),
        with_trees(replace(victim, name=victim.name + "'")),
        with_trees(moved=(victim,)),
        with_trees(),
        replace(grammar, lexicon=grammar.lexicon[1:] + donor.lexicon[:1]),
        replace(grammar, use_anchorless_trees=not grammar.use_anchorless_trees),
    ]
    for field in ("templates", "defaults", "morphology", "start_equations"):
        edits.append(replace(grammar, **{field: getattr(donor, field)}))
    return chance.choice(edits)


@pytest.mark.parametrize("seed", range(20))
def test_after_random_edits(seed):
    chance, converter = random.Random(seed), Converter(random_grammar(seed))
    for _ in range(8):
        grammar = edited(converter.grammar, chance)
        converter = Converter(grammar, like=converter)
        if chance.random() < 0.4:
            # The next converter then starts from one that has done only part of its work.
            tokens = chance.choice(short_strings(grammar)[1:13])
            again, afresh = (ConvertedParser(c.converted) for c in (converter, Converter(grammar)))
            assert again.parse(tokens).count == afresh.parse(tokens).count
        else:
            assert converted.dumps(converter.complete()) == converted_text(grammar)


def test_an_edit_to_equations_converts_one_tree_and_no_word(sample):
    before = Converter(sample)
    words = before.complete().hpsg.words
    first, *others = sample.families
    changed = replace(first.trees[0], equations=first.trees[0].equations + "\nX:<new> = value")
    families = (replace(first, trees=(changed, *first.trees[1:])), *others)
    after = Converter(replace(sample, families=families), like=before)
    assert all(own is words[form] for form, own in after.complete().hpsg.words.items())
    assert [name for name in sample.trees if after.trees[name] is not before.trees[name]] == [
        changed.name
    ]
