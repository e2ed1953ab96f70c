import json

import pytest
from typer.testing import CliRunner

from rental.cli.main import application
from rental.errors import RentalError


def explain(*arguments):
    result = CliRunner().invoke(
        application(), ["explain", "sample", *arguments], catch_exceptions=False
    )
    assert result.exit_code == 0
    return result.stdout


def test_a_clash_is_shown_with_its_equations():
    text = explain("She likes he.")
    assert text.startswith("she likes he .\n")
    assert "fails on <case>" in text
    assert "<case> = nom in template @nom, from the form “he”" in text


def test_pieces_are_shown_with_what_they_need():
    assert "“Kim gave” is an incomplete S: it needs NP after “gave”" in explain("Kim gave")


def test_json_is_one_object():
    explanation = json.loads(explain("Kim sleep.", "--json"))
    assert (explanation["tokens"], explanation["verdict"]) == (["Kim", "sleep", "."], "features")
    assert explanation["analyses"][0]["clashes"][0]["feature"].startswith("agr")


def test_the_axiom_and_the_tokens_can_be_given():
    assert "The sentence parses." in explain("the dog", "--axiom", "NP")
    assert json.loads(explain("Kim sleeps.", "--tokenized", "--json"))["unknown"] == ["sleeps."]


def test_a_limit_names_the_option_that_lifts_it():
    assert "raise --seconds" in explain("Kim sleep.", "--seconds", "0")


@pytest.mark.parametrize(
    ("arguments", "cause"), [([" "], "empty"), (["Kim", "--axiom", "Nope"], "no such category")]
)
def test_bad_input_is_refused(arguments, cause):
    with pytest.raises(RentalError, match=cause):
        explain(*arguments)
