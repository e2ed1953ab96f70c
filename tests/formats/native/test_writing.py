import re
from dataclasses import replace
from pathlib import Path

import pytest

from rental.errors import RentalError
from rental.formats import native
from tests.support.build import family, grammar, tree
from tests.support.files import read_folder, write_folder

NOUNS = family("nouns", tree("noun", "(NP N<>)"))
VERBS = family("verbs", tree("verb", "(S NP_0! (VP V<> (PP^ by NP!)))", "NP_0:<case> = nom"))


def test_a_tree_is_written_to_be_read():
    assert native.dumps_tree(replace(VERBS.trees[0], comment="Kim goes by bus.")) == (
        "; Kim goes by bus.\n"
        "tree verb\n"
        "  (S\n"
        "    NP_0!\n"
        "    (VP\n"
        "      V<>\n"
        '      (PP:NA "by" NP!)))\n'
        "  equations:\n"
        "    NP_0:<case> = nom\n"
    )


def test_every_family_gets_a_file_that_any_disk_can_hold(tmp_path):
    names = ["Tnx0VP", "Tnx0Vp", "../up", "a:b", "CON", ".hidden", "", "x" * 300, "動" * 100]
    written = grammar(*map(family, names))
    native.dump(written, tmp_path)
    files = [path.name for path in (tmp_path / "families").iterdir()]
    assert len({name.casefold() for name in files}) == len(names)
    assert all(re.fullmatch(r"\w*~[0-9a-f]{8}\.family", name) for name in files)
    assert native.load(tmp_path) == written


def test_an_edit_changes_one_file():
    before = native.files(grammar(NOUNS, VERBS))
    after = native.files(grammar(family("nouns", tree("noun", "(NP D! N<>)")), VERBS))
    assert [name for name in before if before[name] != after[name]] == ["families/nouns.family"]


def test_an_earlier_grammar_is_replaced_and_other_files_stay(tmp_path):
    native.dump(grammar(NOUNS, VERBS), tmp_path)
    others = {"README": b"mine", "families/notes.txt": b"mine too"}
    native.dump(grammar(VERBS), write_folder(tmp_path, others))
    assert read_folder(tmp_path) == native.files(grammar(VERBS)) | others


@pytest.mark.parametrize(
    "present",
    [
        {"lexicon.txt": b"somebody's word list"},
        native.files(grammar(VERBS)) | {"families/new.family": b"family new\n"},
    ],
    ids=["no grammar's", "added by hand"],
)
def test_a_file_that_would_be_lost_stops_the_writing(present, tmp_path):
    with pytest.raises(RentalError, match="is in the way"):
        native.dump(grammar(NOUNS), write_folder(tmp_path, present))
    assert read_folder(tmp_path) == present


def test_a_full_disk_leaves_the_earlier_grammar(tmp_path, monkeypatch):
    native.dump(grammar(VERBS), tmp_path)
    write_bytes, room = Path.write_bytes, iter(range(3))

    def write_while_there_is_room(path, data):
        if next(room, None) is None:
            raise OSError(28, "No space left on device")
        return write_bytes(path, data)

    monkeypatch.setattr(Path, "write_bytes", write_while_there_is_room)
    with pytest.raises(RentalError, match="cannot be written: No space left"):
        native.dump(grammar(NOUNS), tmp_path)
    assert read_folder(tmp_path) == native.files(grammar(VERBS))
