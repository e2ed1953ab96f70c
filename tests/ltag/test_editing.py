import pytest

from rental.errors import RentalError
from rental.features.equations import parse_equations
from rental.ltag import editing


def test_rename_feature_leaves_nodes_values_comments_and_longer_names():
    text = "num:<agr  num> = <num number>\n<a> = num ; <num>"
    assert editing.rename_feature(text, "num", "n\\1") == (
        "num:<agr  n\\1> = <n\\1 number>\n<a> = num ; <num>"
    )


@pytest.mark.parametrize(
    ("text", "new", "feature", "expected"),
    [
        ("sg:<sg> = pl / sg ; sg", "sing", None, "sg:<sg> = pl / sing ; sg"),
        ('<a> = "sg"/sg3', "one only", None, '<a> = "one only"/sg3'),
        ("<a> = sg/du/pl", "pl", None, "<a> = du/pl"),
        ("<a> = sg", "sg", None, "<a> = sg"),
        ("<agr num> = sg <num x> = sg", "1", "num", "<agr num> = 1 <num x> = sg"),
        ("<agr num> = sg <ref num> = sg", "1", "<ref num>", "<agr num> = sg <ref num> = 1"),
    ],
)
def test_rename_value(text, new, feature, expected):
    assert editing.rename_value(text, "sg", new, feature) == expected


def test_rename_template_ignores_case_after_an_at_sign_only():
    text = "@3SG, <a> = @3sg #Wh #wh @3sg2 ; @3sg"
    assert editing.rename_template(text, "@3sg", "@x") == "@x, <a> = @x #Wh #wh @3sg2 ; @3sg"
    assert editing.rename_template(text, "#wh", "#x") == "@3SG, <a> = @3sg #Wh #x @3sg2 ; @3sg"


@pytest.mark.parametrize(
    ("text", "added", "expected"),
    [
        ("", " <a> = b ", "<a> = b"),
        ("<a> = b ; why\n", "<c> = d, <c>=d", "<a> = b ; why\n<c> = d\n"),
        ("V:<a> = N.b:<a>", "N.b:<a>=V.t:<a>", "V:<a> = N.b:<a>"),
        ("<a> = b/c", "<a> = c/b <a> = b", "<a> = b/c\n<a> = b"),
    ],
)
def test_add_equation(text, added, expected):
    assert editing.add_equation(text, added) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("V:<a> = N:<a>", ""),
        ("<x> = y\n  N.t:<a>=V.t:<a>\n<z> = y", "<x> = y\n<z> = y"),
        ("<x> = y\nV:<a> = N:<a>\nV:<a> = N:<a>", "<x> = y"),
        ("<x> = y, V:<a> = N:<a>, <z> = y", "<x> = y, <z> = y"),
        ("<x> = y, V:<a> = N:<a>\n<z> = y", "<x> = y\n<z> = y"),
        ("V:<a> = N:<a> ; why", "; why"),
        ("V.b:<a> = N:<a> ; V:<a> = N:<a>", "V.b:<a> = N:<a> ; V:<a> = N:<a>"),
    ],
)
def test_remove_equation(text, expected):
    assert editing.remove_equation(text, "V.t:<a> = N.t:<a>") == expected


@pytest.mark.parametrize(
    ("change", "arguments", "cause"),
    [
        (editing.rename_feature, ("a", "agr num"), "name of a feature"),
        (editing.rename_value, ("b", "c\nd"), "name of a value"),
        (editing.rename_template, ("@a", "a"), "name of a template"),
        (editing.add_equation, ("V.t:<a>",), "expected = after"),
        (editing.remove_equation, ("; a comment",), "expected an equation"),
    ],
)
def test_what_could_not_be_read_back_is_refused(change, arguments, cause):
    with pytest.raises(RentalError, match=cause):
        change("V.t:<a> = b", *arguments)


def test_edits_of_xtag_change_only_what_they_name(xtag):
    def said(text):
        return [str(equation) for equation in parse_equations(text)]

    removed = 0
    for tree in xtag.families_by_name["Tnx0Vnx1"].trees:
        text = tree.equations
        renamed = editing.rename_feature(text, "agr", "concord")
        assert said(renamed) == [each.replace("<agr", "<concord") for each in said(text)]
        assert editing.rename_feature(renamed, "concord", "agr") == text
        rest = said(editing.remove_equation(text, "S_r.b:<comp> = nil"))
        assert rest == [each for each in said(text) if each != "S_r.b:<comp> = nil"]
        removed += len(said(text)) - len(rest)
    assert removed > 0
