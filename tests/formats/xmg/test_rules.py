"""What XMG XML means, where TuLiPA's counts do not show it. Each case survives an export too."""

import pytest

from rental import formats
from rental.formats import xmg
from rental.ltag.lint import lint
from tests.support.equivalence import derivations
from tests.support.files import write_folder
from tests.support.small_xmg import co_anchor, entry, files, fs, lemma, morph, node, word

VERB = node("anchor", "v")


@pytest.fixture
def read(tmp_path):
    def read(*parts, **options):
        notes = []
        folder = write_folder(tmp_path / "given", files(*parts))
        return formats.load(folder, note=notes.append, **options), "\n".join(notes)

    return read


@pytest.fixture
def counts(tmp_path):
    def counts(grammar, *sentences):
        xmg.dump(grammar, tmp_path / "export")
        again = formats.load(tmp_path / "export")
        found = [derivations(grammar, each) for each in sentences]
        assert [derivations(again, each) for each in sentences] == found
        return list(map(len, found))

    return counts


def clause(*leaves):
    return entry("clause", node("std", "s", *leaves))


def test_semantics_are_said_to_take_no_part(read, counts):
    grammar, notes = read()
    assert notes == "semantics and frames take no part in parsing; they are kept for export"
    assert counts(grammar, "Zoé rêve", "Zoé rêvent", "Zoé rêver") == [1, 0, 0]


def test_a_label_is_any_of_its_categories(read, counts):
    grammar, _ = read(
        clause(VERB, node("subst", "np|pp")),
        entry("place", node("std", "pp", node("anchor", "p"))),
        *word("voit", "v", "clause"),
        *word("dehors", "p", "place"),
    )
    assert grammar.trees["clause"].root.children[1].label == ("np", "pp")
    assert counts(grammar, "voit Zoé", "voit dehors", "voit Zoé rêve") == [1, 1, 0]


def test_nodes_that_share_a_choice_of_categories_agree(read, counts):
    choice = '<vAlt coref="@C"><sym value="np"/><sym value="pp"/></vAlt>'
    grammar, notes = read(
        clause(node("subst", choice), VERB, node("subst", '<vAlt coref="@C"/>')),
        entry("place", node("std", "pp", node("anchor", "p"))),
        *word("et", "v", "clause"),
        *word("ici", "p", "place"),
    )
    assert "a tree was made for each value of an open category or word in: clause" in notes
    assert counts(grammar, "Zoé et Zoé", "ici et ici", "Zoé et ici") == [1, 1, 0]


def test_a_category_that_is_a_variable_is_any_category(read, counts):
    modifier = node("std", "@C", node("anchor", "adv"), node("foot", "@C"))
    grammar, _ = read(entry("any", modifier), *word("seule", "adv", "any"))
    assert counts(grammar, "Zoé seule rêve", "seule Zoé rêve") == [1, 3]


def test_a_category_may_stand_in_top(read, counts):
    grammar, _ = read(
        clause(VERB, node("subst", "", top={"cat": "np"})), *word("voit", "v", "clause")
    )
    assert counts(grammar, "voit Zoé", "voit") == [1, 0]


def test_a_lemma_that_is_given_twice_counts_once(read, counts):
    assert counts(read(lemma("rêver", "v", "n0V"))[0], "Zoé rêve") == [1]


def test_a_co_anchor_takes_each_of_its_forms_with_their_features(read, counts):
    grammar, _ = read(
        clause(VERB, node("coanchor", "n", name="Object", num="sg")),
        *word("fait", "v", "clause", co_anchor("Object", "face", "peur", "peurs")),
        morph("peurs", "peur", "n", num="pl"),
        morph("faces", "face", "n"),
    )
    assert counts(grammar, "fait face", "fait peur", "fait peurs", "fait faces") == [1, 1, 0, 0]


@pytest.mark.parametrize(
    "leaf", [node("flex", "par"), node("flex", "", phon="par"), node("lex", "p", lex="par")]
)
def test_a_fixed_word(read, counts, leaf):
    grammar, notes = read(clause(VERB, leaf), *word("passe", "v", "clause"))
    assert counts(grammar, "passe par", "passe") == [1, 0]
    assert "phon" not in notes


@pytest.mark.parametrize(("cat", "sentence"), [("", "passe"), ("p", "passe p")])
def test_a_phon_that_is_not_the_word_is_told(read, counts, cat, sentence):
    leaf = node("lex", cat, phon="par")
    grammar, notes = read(clause(VERB, leaf), *word("passe", "v", "clause"))
    assert counts(grammar, sentence, "passe par") == [1, 0]
    assert "and not its phon, in: clause" in notes


@pytest.mark.parametrize(
    ("childless", "expected"), [(None, [1, 0]), ("substitution", [1, 0]), ("empty", [0, 1])]
)
def test_a_plain_node_without_children(read, counts, childless, expected):
    parts = (clause(VERB, node("std", "np")), *word("voit", "v", "clause"))
    grammar, notes = read(*parts, childless=childless)
    assert counts(grammar, "voit Zoé", "voit") == expected
    assert ("give --childless empty" in notes) == (childless is None)


def test_a_filter_and_an_equation_choose_among_a_family(read, counts):
    def member(voice, *leaves):
        interface = f"<interface>{fs(voice=voice)}</interface>"
        return entry(voice, node("std", "s", *leaves), interface, family="verbs")

    subject = node("subst", "np", name="Subject")
    singular = f'<equation type="top" node_id="Subject">{fs(num="sg")}</equation>'
    grammar, _ = read(
        member("active", subject, VERB),
        member("inverted", VERB, subject),
        member("bare", VERB),
        *word("vient", "v", "verbs", singular),
        *word("viennent", "v", "verbs", singular.replace("sg", "pl")),
        *word("dort", "v", "verbs", f"<filter>{fs(voice='active|bare')}</filter>"),
    )
    assert counts(grammar, "Zoé vient", "vient Zoé", "vient", "Zoé viennent") == [1, 1, 0, 0]
    assert counts(grammar, "Zoé dort", "dort Zoé", "dort") == [1, 0, 1]
    assert [each.code for each in lint(grammar) if each.code == "missing-node"] == []


def test_a_lemma_with_no_form_is_not_selected_and_lint_is_silent(read, counts):
    grammar, notes = read(lemma("dormir", "v", "n0V"))
    assert "lemmas that no morph names are never selected: dormir" in notes
    assert counts(grammar, "Zoé dormir") == [0]
    assert list(lint(grammar)) == []


def test_names_and_values_may_hold_any_sign(read, counts):
    odd = "a b;/=&lt;&quot;"
    grammar, _ = read(
        entry("un arbre;", node("std", "s", node("anchor", "v_c", **{"f g": odd})), family="f]"),
        lemma("%s", "v_c", "f]"),
        morph("&amp;", "%s", "v_c", **{"f g": odd}),
        morph("%s", "%s", "v_c", **{"f g": "other"}),
    )
    assert counts(grammar, "&", "%s", "x") == [1, 0, 0]


def test_a_tree_with_no_anchor_is_a_leftover(read, counts):
    grammar, notes = read(entry("leftover", node("std", "s", node("lex", "oui"))))
    assert "trees with no anchor take no part in parsing: leftover" in notes
    assert counts(grammar, "oui") == [0]


@pytest.mark.parametrize(
    ("root", "cause"),
    [
        (node("std", "s", node("foot", "s"), VERB, node("foot", "s")), "has 2 feet"),
        (node("std", "s", VERB, node("foot", "np")), "is not of the root's category"),
        (node("std", "s", VERB, num="sg", bot={"num": "pl"}), "contradicts"),
        (
            node("std", "s", node("anchor", "v", a="@A", top={"a": "1"}), a="@A", top={"a": "2"}),
            "contradicts",
        ),
    ],
)
def test_a_broken_tree_is_kept_for_lint_and_for_export(read, counts, tmp_path, root, cause):
    grammar, _ = read(entry("broken", root), *word("casse", "v", "broken"))
    assert counts(grammar, "casse", "Zoé rêve") == [0, 1]
    for each in (grammar, formats.load(tmp_path / "export")):
        [error] = (problem for problem in lint(each) if problem.place.name == "broken")
        assert cause in error.message
