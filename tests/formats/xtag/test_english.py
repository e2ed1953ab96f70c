"""The real XTAG English grammar."""

from collections import Counter

from rental import formats
from rental.formats import native
from tests.support.files import read_folder, tarred, write_folder
from tests.support.shared import XTAG


def test_it_is_read_whole(xtag):
    assert Counter(family.loose for family in xtag.families) == {False: 57, True: 10}
    assert sum(len(family.trees) for family in xtag.families) == len(xtag.trees) == 1226
    assert len(xtag.lexicon) == 33_396
    assert len(xtag.morphology.forms) == 41_891


def test_the_mirrors_family_with_an_underscore_is_the_one_with_a_capital(xtag):
    for family, tree, anchors in [
        ("Tnx0VPnx1", "alphanx0VPnx1", ("V", "P")),
        ("Tnx0Vpnx1", "alphanx0Vpnx1", ("V",)),
    ]:
        assert xtag.trees[tree] in xtag.families_by_name[family].trees
        assert xtag.trees[tree].anchor_names == anchors


def test_four_nodes_say_na_and_yet_take_adjunction(xtag):
    nodes = [node for tree in xtag.trees.values() for _, node in tree.root.walk()]
    said = [node for node in nodes if ("constraints", '"NA"') in node.extras]
    assert [node.no_adjunction for node in said] == [False] * 4


def test_the_layout_of_the_2001_release_gives_the_same_grammar(xtag, tmp_path):
    files = read_folder(XTAG)
    del files["syntax_morph.mapping"]
    index = files["english.gram"].replace(b'   "")', b'   "/mnt/linc/xtag/english/")')
    for stem, rest in [("Tnx0V", "nx1"), ("Tnx0Vnx1", "nx2")]:
        files[f"grammar/{stem}P{rest}.trees"] = files.pop(f"grammar/{stem}_p{rest}.trees")
        index = index.replace(f'"{stem}P{rest}"'.encode(), f'"{stem}p{rest}"'.encode())
        index = index.replace(f'"{stem}_p{rest}"'.encode(), f'"{stem}P{rest}"'.encode())
    files["english.gram"] = index
    release = tarred({f"english/{name}": content for name, content in files.items()})
    assert formats.load(write_folder(tmp_path, {"xtag.tar": release}) / "xtag.tar") == xtag


def test_it_comes_back_equal_from_the_native_format_and_gives_the_same_bytes(xtag, tmp_path):
    native.dump(xtag, tmp_path)
    again = formats.load(tmp_path)
    assert again == xtag
    written = read_folder(tmp_path)
    assert native.files(again) == written
    assert len({name.casefold() for name in written}) == len(written)
    assert "Anoop slept." in again.trees["alphanx0V"].comment
