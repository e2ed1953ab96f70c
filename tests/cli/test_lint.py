import json

import pytest
from typer.testing import CliRunner

from rental.cli.main import application
from rental.formats import native
from tests.support.build import entry, grammar, tree


def lint(*arguments):
    return CliRunner().invoke(application(), ["lint", *map(str, arguments)])


@pytest.fixture
def faulty(tmp_path):
    repeats = [entry(f"V=v{n}", "verb", "#gone") for n in range(5)]
    native.dump(grammar(tree("verb", "(S V<>)"), *repeats, entry("V=x", "lost")), tmp_path / "g")
    return tmp_path / "g"


def test_a_problem_is_a_line_with_its_first_places(faulty):
    result = lint(faulty)
    assert result.stdout.splitlines() == [
        "error: entry x: there is no tree lost [missing-tree]",
        "warning: entry v0; entry v1; entry v2; and 2 more: there is no template #gone"
        " [missing-template]",
    ]
    assert (result.stderr, result.exit_code) == ("1 error, 1 warning\n", 1)


def test_json_has_every_place(faulty):
    error, warning = map(json.loads, lint(faulty, "--json").stdout.splitlines())
    assert (error["severity"], error["code"]) == ("error", "missing-tree")
    assert [place["position"] for place in warning["places"]] == [0, 1, 2, 3, 4]


def test_warnings_alone_are_no_failure(tmp_path):
    native.dump(grammar(tree("verb", "(S V<>)"), entry("V=v", "verb", "#gone")), tmp_path / "g")
    result = lint(tmp_path / "g")
    assert (len(result.stdout.splitlines()), result.exit_code) == (1, 0)
