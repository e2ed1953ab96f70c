"""Five kinds of bad grammar, in each format that can hold them: file and cause are named."""

import re

import pytest

from rental import formats
from tests.limits.capped import rental
from tests.support.build import entry, grammar, template, tree
from tests.support.files import write_folder

WORDS = (tree("v", "(S (VP V<>))"), entry("V=go", "v", "#a"))
GOOD = grammar(*WORDS, template("#a", "V:<a> = b"))
TREES = {"native": r"\.family", "xtag": r"\.trees", "xmg": r"grammar\.xml"}
TEMPLATES = {"native": r"templates\.txt", "xtag": r"\.lex"}


def first_said(folder, files, *options):
    write_folder(folder / "g", files)
    write_folder(folder, {"sentences": "go"})
    result = rental(folder, "parse", "g", "sentences", *options)
    return result.status, result.stderr


def with_trees_changed(name, change):
    files = formats.writer(name).files(GOOD)
    [file] = (each for each in files if re.search(TREES[name], each))
    return files | {file: change(files[file].decode())}


@pytest.mark.parametrize("name", TEMPLATES)
def test_cyclic_templates(name, tmp_path):
    made = grammar(*WORDS, template("#a", "#b"), template("#b", "#a"))
    _, said = first_said(tmp_path, formats.writer(name).files(made))
    cause = "template #a is defined through itself: #a -> #b -> #a"
    assert re.search(rf"{TEMPLATES[name]}, line \d+: {cause}", said), said


@pytest.mark.parametrize("name", TREES)
def test_a_cyclic_feature_structure(name, tmp_path):
    if name == "xmg":
        cycle = '<f name="a"><fs coref="@A"><f name="b"><sym varname="@A"/></f></fs></f>'
        files = with_trees_changed(name, lambda xml: xml.replace("</f>", f"</f>{cycle}", 1))
    else:
        made = grammar(tree("v", "(S V<>)", "S:<a> = S:<a b>"), entry("V=go", "v"))
        files = formats.writer(name).files(made)
    _, said = first_said(tmp_path, files)
    assert re.search(rf"{TREES[name]}, line \d+: .*contains? itself", said), said


@pytest.mark.parametrize("name", TREES)
@pytest.mark.parametrize("times", [0, 2])
def test_unbalanced_brackets(name, times, tmp_path):
    bracket = "</node>" if name == "xmg" else ")"
    files = with_trees_changed(name, lambda text: (bracket * times).join(text.rsplit(bracket, 1)))
    status, said = first_said(tmp_path, files)
    assert status == 2
    assert re.search(rf"{TREES[name]}, line \d+: .*(clos|bracket|mismatched)", said), said


@pytest.mark.parametrize("name", TREES)
def test_a_file_cut_short(name, tmp_path):
    files = with_trees_changed(name, lambda text: text[: text.rindex("VP") + 1])
    status, said = first_said(tmp_path, files)
    assert status == 2
    assert re.search(rf"{TREES[name]}, line \d+: .*(cut short|never closed)", said), said


def test_a_converted_file_cut_short(tmp_path):
    write_folder(tmp_path / "g", formats.native.files(GOOD))
    rental(tmp_path, "convert", "g", "-o", "a.json", "--json")
    write_folder(tmp_path, {"a.json": (tmp_path / "a.json").read_bytes()[:-100]})
    said = rental(tmp_path, "parse", "a.json").stderr
    assert re.search(r"a\.json, line \d+: .*cut short", said), said


# In XMG XML a tree with no anchor takes no part in parsing.
@pytest.mark.parametrize("name", ["native", "xtag"])
@pytest.mark.parametrize("parser", ["hpsg", "ltag"])
@pytest.mark.parametrize("shape", ["(VP VP_f* ε)", "(VP^ (VP_1 VP_f* ε))"])
def test_endlessly_many_derivations(name, parser, shape, tmp_path):
    made = grammar(tree("v", "(S (VP V<>))"), entry("V=go", "v"), tree("again", shape))
    _, said = first_said(tmp_path, formats.writer(name).files(made), "--parser", parser)
    assert re.search(rf"{TREES[name]}, line \d+: tree again: .* have no end", said), said
