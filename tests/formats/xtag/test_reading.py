import pytest

from rental.formats import xtag
from rental.ltag.grammar import FeatureTemplate, LexiconEntry, Slot
from rental.ltag.trees import NodeKind
from rental.words.morphology import Analysis
from tests.support.files import edited, write_folder, zipped
from tests.support.small_xtag import FILES


@pytest.fixture
def load(tmp_path_factory):
    return lambda files: xtag.load(write_folder(tmp_path_factory.mktemp("xtag"), files))


def nodes(tree):
    return [(node.name, node.kind, node.no_adjunction) for _, node in tree.root.walk()]


def test_the_gram_file_gives_settings_and_the_files_to_read(load):
    grammar = load(FILES)
    assert (grammar.title, grammar.comment) == ("Small English", "A grammar for tests")
    assert grammar.start_equations == "<mode> = ind/imp\n<wh> = <invlink>"
    assert [(f.name, f.loose, [tree.name for tree in f.trees]) for f in grammar.families] == [
        ("lex", True, ["alphaNXN", "betavxPnx"]),
        ("Tnx0V", False, ["alphanx0V", "alphaInx0V"]),
    ]


def test_only_the_constraint_type_forbids_adjunction(load):
    assert nodes(load(FILES).trees["betavxPnx"]) == [
        ("VP_r", NodeKind.INNER, False),
        ("VP_f", NodeKind.FOOT, True),
        ("PP", NodeKind.INNER, False),
        ("P_1", NodeKind.ANCHOR, False),
        ("of", NodeKind.WORD, False),
        ("NP", NodeKind.SUBSTITUTION, False),
    ]


def test_pro_and_epsilon_are_empty(load):
    assert nodes(load(FILES).trees["alphaInx0V"])[1:3] == [
        ("PRO", NodeKind.EMPTY, False),
        ("ε", NodeKind.EMPTY, False),
    ]


def test_equations_comments_and_display_settings_are_kept(load):
    grammar = load(FILES)
    tree = grammar.trees["alphanx0V"]
    assert tree.equations == "S_r.b:<mode> = V.t:<mode>\nNP_0:<agr> = V.t:<agr>"
    assert tree.comment == 'As in "Zoé sleeps".'
    assert grammar.families[1].comment == "Intransitives"
    assert grammar.trees["betavxPnx"].extras == (("level-separation", "30"),)
    assert [node.extras for _, node in grammar.trees["betavxPnx"].root.walk() if node.extras] == [
        (("constraints", '"NA"'),)
    ]


def test_entries_are_trimmed_and_name_their_anchors(load):
    grammar = load(FILES)
    sleep, out, silent = grammar.lexicon
    assert sleep == LexiconEntry("sleep", (Slot("V", "sleep"),), (), ("Tnx0V",), ("#V_main",))
    assert (out.slots, out.trees) == ((Slot("P_1", "out"),), ("betavxPnx",))
    assert (silent.index, silent.slots) == ("", (Slot("P_1", ""),))
    assert grammar.defaults == (LexiconEntry("%s", (Slot("N", "%s"),), ("alphaNXN",)),)


def test_a_comment_does_not_end_a_template(load):
    first, second, *_, last = load(FILES).templates
    assert first == FeatureTemplate(
        "@3sg", "<agr num> = sing, <agr pers> = 3", "Agreement, at last!"
    )
    assert second.equations.endswith("<agr num> = plur")
    assert last == FeatureTemplate("#V_main", "V.b:<mainv> = +", "no auxiliary")


def test_inf_stands_for_three_forms_only_where_they_are_defined(load):
    morphology = load(FILES).morphology
    assert morphology.forms["sleep"] == (
        Analysis("sleep", "V", ("INF",)),
        Analysis("sleep", "N", ("3sg",)),
    )
    assert morphology.expansions == {"INF": ("IND", "BASE", "SBJNCT")}
    assert load(edited(FILES, "syntax/templates.lex", "@BASE", "@ROOT")).morphology.expansions == {}


@pytest.mark.parametrize("mapping", [{}, {"syntax_morph.mapping": ""}], ids=["absent", "empty"])
def test_without_a_mapping_the_usual_one_serves(mapping, load):
    files = {name: text for name, text in FILES.items() if name != "syntax_morph.mapping"}
    assert load(files | mapping).morphology.categories["Prep"] == "P"


@pytest.mark.parametrize(
    ("upper_file", "listed"),
    [("Tnx0VP", '"Tnx0VP" "Tnx0Vp"'), ("Tnx0V_p", '"Tnx0V_p" "Tnx0VP"')],
    ids=["the 2001 release", "the mirror"],
)
def test_families_that_differ_only_in_case_stay_apart(upper_file, listed, tmp_path):
    files = edited(FILES, "small.gram", '"Tnx0V"', listed)
    files[f"grammar/{upper_file}.trees"] = '("upper") (((("V")) :headp T))'
    files["grammar/Tnx0Vp.trees"] = '("lower") (((("V")) :headp T))'
    grammar = xtag.load(write_folder(tmp_path, {"xtag.zip": zipped(files)}) / "xtag.zip")
    families = {family.name: family.trees[0].name for family in grammar.families[1:]}
    assert families == {"Tnx0VP": "upper", "Tnx0Vp": "lower"}


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_files_saved_on_windows_read_the_same(encoding, load):
    saved = {name: text.replace("\n", "\r\n").encode(encoding) for name, text in FILES.items()}
    assert load(saved) == load(FILES)
