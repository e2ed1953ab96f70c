"""A fault that shows only after reading is still told with its file and line."""

import pytest

from rental import formats
from rental.formats.checks import Places
from tests.support.build import entry, family, grammar, template, tree
from tests.support.command import rental

FAULTY = grammar(
    family("Verbs", tree("verb", "(S (VP V<>))")),
    family("Others", tree("knot", "(X N<>)", "X.b:<a> = X.b:<a b>"), tree("again", "(VP VP* ε)")),
    entry("V=rains", families="Verbs"),
    template("@fine", "<a> = b"),
    template("@loop", "@loop"),
)
ENDLESS = grammar(tree("rain", "(S (VP rains))"), tree("again", "(VP VP* ε)"))


def line_at(folder, place):
    file, line = place
    return (folder / file).read_text(encoding="utf-8").split("\n")[line - 1]


@pytest.mark.parametrize("name", formats.EXPORT_FORMATS)
def test_each_format_places_its_trees_and_a_cycle(tmp_path, name):
    formats.writer(name).dump(FAULTY, tmp_path)
    places, notes = Places(), []
    formats.load(tmp_path, places=places, note=notes.append)
    for each in FAULTY.trees:
        assert each in line_at(tmp_path, places["tree", each])
    file, line = places["tree", "knot"]
    assert f"{file}, line {line}: tree knot: the equations make a structure contain itself" in notes


@pytest.mark.parametrize("name", ["native", "xtag"])
def test_a_template_that_is_defined_through_itself_is_placed(tmp_path, name):
    formats.writer(name).dump(FAULTY, tmp_path)
    places, notes = Places(), []
    formats.load(tmp_path, places=places, note=notes.append)
    assert "@loop" in line_at(tmp_path, places["template", "@loop"])
    start = "{}, line {}: template @loop is defined through".format(*places["template", "@loop"])
    assert any(note.startswith(start) for note in notes)


def test_parse_names_the_file_of_an_endless_tree_once(tmp_path):
    formats.writer("xmg").dump(ENDLESS, tmp_path)
    lines = (tmp_path / "grammar.xml").read_text().split("\n")
    line = lines.index('<entry name="again">') + 1
    result = rental("parse", tmp_path, stdin="rains\nrains\n")
    assert result.stdout.count("no end of derivations: again") == 2
    assert result.stderr.count(f"grammar.xml, line {line}: tree again: it has no word") == 1
