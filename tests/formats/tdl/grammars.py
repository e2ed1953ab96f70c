"""Grammars that are hard on a TDL export, each with sentences and their counts."""

from dataclasses import replace

from rental import samples
from rental.formats import suites
from rental.ltag.grammar import LexiconEntry, Slot
from rental.workbench import Workbench
from tests.support.build import entry, family, form, grammar, template, tree

ESCAPED_WORDS = ['"', "a\\b", 'x".']
ODD_WORDS = ["#|", ";", "ü", "Ü", "كتاب", ":=", "^a$", "'"]


def sample_sentences(sample):
    workbench = Workbench(sample)
    return [workbench.tokens(item.text) for item in suites.load(samples.SUITE)]


def odd_names():
    """Names that differ in case only, are TDL's own, or hold its syntax."""
    clause = "(S N! V<>)"
    made = grammar(
        family('F"\n#|', tree("verb", clause, "N:<Stem> = list, N:<stem> = List")),
        family("f", tree("Verb", clause, 'N:<Stem> = "a.b]"/null'), tree("sign", clause)),
        tree('n := x.\n"#|', "(N A<>)", "N:<Stem> = A:<Stem>, N:<stem> = A:<stem>"),
        tree("N", "(N A<> &)"),
        entry("V=go", "verb"),
        entry("V=Go", families="f"),
        entry("A=it", "N"),
        template("@low", "<Stem> = list, <stem> = list"),
        template("@up", "<Stem> = list, <stem> = List"),
        form("clove", "x A low"),
        form("Clove", "x A up"),
        *(form(word, "x A up") for word in ODD_WORDS + ESCAPED_WORDS),
        title='"""\n#| :begin',
    )
    noun = LexiconEntry("x", (Slot("A", "x"),), ('n := x.\n"#|',))
    counts = {"Clove go": 1, "clove go": 0, "CLOVE go": 0, "clove Go": 1, "it & Go": 2, "it GO": 0}
    return replace(made, lexicon=(*made.lexicon, noun)), counts | {f"{w} go": 1 for w in ODD_WORDS}


def wordless():
    """An empty node that takes adjunction, a breaking point, an empty co-anchor and tree."""
    made = grammar(
        tree("gap", "(S NP! (VP ε) V<>)"),
        tree("broken", "(S V<> (PP P! NP!))"),
        tree("both", "(S V<> C<>)"),
        tree("noun", "(NP N<>)"),
        tree("nothing", "(NP^ ε)"),
        tree("p", "P<>"),
        tree("adverb", "(VP A<> VP*)"),
        entry("V=v", "gap broken"),
        entry("V=w C=", "both"),
        entry("N=n", "noun"),
        entry("P=p", "p"),
        entry("A=a", "adverb"),
    )
    return made, {"n v": 1, "v": 1, "n a a v": 1, "v p n": 1, "v p": 1, "w": 1, "v n": 0, "a": 0}


def unknown_words():
    """A default that spells its word twice, a form with no trees, and a one-node parse."""
    made = grammar(
        tree("twice", "(S N_1<> N_2<>)"),
        tree("alone", "N<>"),
        tree("clause", "(S N! V<>)"),
        tree("bare", "S<>"),
        entry("N_1=%s N_2=%s", "twice"),
        entry("N=%s", "alone"),
        entry("V=v", "clause"),
        entry("S=yes", "bare"),
        entry("D=the", "missing"),
    )
    return made, {"z z": 1, "z y": 0, "z Z": 0, "z v": 1, "V v": 1, "v v": 0, "the v": 0, "yes": 1}


def recursive_features():
    made = grammar(
        tree("wrap", "(S_r A<> S_f*)", "S_r.b:<n> = S_f.t:<>"),
        tree("end", "(S B<>)", "S.b:<n> = zero"),
        entry("A=a", "wrap"),
        entry("B=b", "end"),
        start_equations="<n n n> = zero",
    )
    return made, {"a a b": 1, "a b": 0, "a a a b": 0}


HARD = [odd_names, wordless, unknown_words, recursive_features]
