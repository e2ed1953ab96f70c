import pytest
from hypothesis import given
from hypothesis import strategies as st

from rental.errors import GrammarSyntaxError
from rental.features.equations import Path, Reference, format_atoms, parse_equations


@pytest.mark.parametrize(
    ("text", "left", "right"),
    [
        ("NP_0.b:<agr num> = sing/plur", Path("NP_0", "b", ("agr", "num")), {"sing", "plur"}),
        ("NP_0:<agr>=VP.t : < agr >", Path("NP_0", "t", ("agr",)), Path("VP", "t", ("agr",))),
        ("NP|PP_1.t:<wh> = + / -", Path("NP|PP_1", "t", ("wh",)), {"+", "-"}),
        ("S.t:<> = S.b:<>", Path("S", "t", ()), Path("S", "b", ())),
        ('<word> = "a/b; \\"c\\""', Path(None, "t", ("word",)), {'a/b; "c"'}),
        ("<ref pers> = @3rd", Path(None, "t", ("ref", "pers")), Reference("@3rd")),
        ("#N_wh+", None, Reference("#N_wh+")),
        ("V.t\xa0:\xa0<a>\xa0=\xa0b\xa0/\xa0c", Path("V", "t", ("a",)), {"b", "c"}),
    ],
)
def test_one_equation(text, left, right):
    [equation] = parse_equations(text)
    assert (equation.left, equation.right) == (left, right)


def test_each_equation_knows_its_place():
    text = "; <no> = no\n<a> = b, <c> = d <e> = <f>  ; why\n\n@g"
    assert [(each.line, text[each.start : each.end]) for each in parse_equations(text)] == [
        (2, "<a> = b"),
        (2, "<c> = d"),
        (2, "<e> = <f>"),
        (4, "@g"),
    ]


@pytest.mark.parametrize(
    ("line", "column", "cause"),
    [
        ("agr = sing", 1, "expected a path"),
        ("NP.t:<agr = sing", 1, "expected a path"),
        ("NP.t:<agr> sing", 11, "expected = after the path"),
        ("NP.t:<agr> =", 13, "expected a value"),
        ("NP.t:<agr> = sing/", 14, "expected a value"),
        ("NP.t:<agr> = VP.t:agr", 14, "expected a value"),
        (f"<{'a ' * 33}> = b", 1, "32 features at most"),
    ],
)
def test_an_error_has_its_line_and_column(line, column, cause):
    with pytest.raises(GrammarSyntaxError, match=cause) as raised:
        parse_equations(f"<a> = b\n{line}\n<c> = d")
    assert (raised.value.line, raised.value.column, raised.value.text) == (2, column, line)


@given(st.frozensets(st.text('a+ /"\\#@<>=,;:é'), min_size=1, max_size=3))
def test_any_atoms_are_read_back(atoms):
    [equation] = parse_equations(f"<a> = {format_atoms(atoms)}")
    assert equation.right == atoms
