import pytest
from hypothesis import given
from hypothesis import strategies as st

from rental.errors import GrammarSyntaxError
from rental.features.notation import format_structure, parse_structure
from rental.features.structures import FeatureStructure


@pytest.mark.parametrize(
    "text",
    [
        "phrase [HEAD #1 verb, COMPS <[HEAD noun] . #2>, SPR <>, REST #2, ALSO #1]",
        "#1 [SELF #1]",
        '[KEY |"two words"|, |a\\|b| []]',
    ],
)
def test_text_survives_a_round_trip(text):
    assert format_structure(parse_structure(text)) == text


@given(st.text(min_size=1), st.text(min_size=1))
def test_any_name_survives_a_round_trip(feature, name):
    structure = FeatureStructure(("sign", name), (0,), (feature,), (1,))
    assert parse_structure(format_structure(structure)) == structure


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("[A b", 5, "expected , or ]"),
        ("[A]", 3, "expected a value"),
        ("<a . b, c>", 7, "expected > after the tail"),
        ("[A #1 x, B #1 y]", 16, "one tag has the types x and y"),
        ("a b", 3, "expected the end"),
    ],
)
def test_an_error_has_its_column(text, column, cause):
    with pytest.raises(GrammarSyntaxError, match=cause) as raised:
        parse_structure(text)
    assert raised.value.column == column
