"""What version 1 wrote must always open whole. The files in version1/ are never made again.

They hold the sample grammar and a short history of two accounts. answers.json is what the API then
said of that site, but for drawings, and grammar.json what the library made of grammar.zip.
"""

import io
import json
import zipfile
from dataclasses import asdict

import pytest

from rental import formats
from rental.workbench import Workbench
from tests.support import command, servers
from tests.support.hosting import (
    BACKUP,
    VERSION_1,
    frozen_site,
    serving,
    signed_in,
    site_in,
    unpacked,
)

GRAMMAR = json.loads(unpacked("grammar.json"))


def cut_to(old, new):
    """`new` without the fields that were added since `old`."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: cut_to(old[key], value) for key, value in new.items() if key in old}
    if isinstance(old, list) and isinstance(new, list | tuple):
        return [*map(cut_to, old, new), *new[len(old) :]]
    return new


def assert_whole(site):
    with serving(site, "parse") as url:
        author = signed_in(url)
        for path, old in json.loads(unpacked("answers.json")).items():
            assert cut_to(old, author.send("GET", f"{path}?limit=2000").json()) == old, path
        export = zipfile.ZipFile(io.BytesIO(author.download({"id": 10})))
        assert export.testzip() is None

        grammar = author.open(1)
        assert [grammar.at(ref).count("She likes he") for ref in ("r1", "work")] == [0, 1]
        grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Years later")
        # Grammar 3 was deleted, and links to it must not come to mean another.
        assert author.new_grammar("empty").id == 4
        # That parser's results say nothing of this one's.
        assert {each["after"] for each in author.open(1, "d3").list("compare/suites/")} == {None}


def test_the_database_is_migrated_and_opens_whole(tmp_path):
    site = frozen_site(tmp_path)
    site.output("python", "manage.py", "migrate", "--no-input")
    assert_whole(site)


def test_the_backup_is_restored_on_postgresql_and_opens_whole(tmp_path):
    with servers.postgres() as cluster:
        site = site_in(tmp_path, cluster)
        assert "2 accounts, 2 grammars, 3 revisions" in site.output("rental", "restore", BACKUP)
        assert_whole(site)


def test_the_grammar_file_opens_whole():
    grammar = formats.load(VERSION_1 / "grammar.zip")
    assert cut_to(GRAMMAR["model"], asdict(grammar)) == GRAMMAR["model"]
    workbench = Workbench(grammar)
    for sentence, derivations in GRAMMAR["derivations"].items():
        assert sorted(map(str, workbench.answer(sentence).derivations())) == derivations


def test_the_converted_file_gives_the_same_derivations(tmp_path):
    (tmp_path / "english.json").write_bytes(unpacked("converted.json"))
    sentences = "\n".join(GRAMMAR["derivations"])
    answers = command.answers("parse", tmp_path / "english.json", stdin=sentences)
    assert [sorted(each["derivations"]) for each in answers] == [*GRAMMAR["derivations"].values()]


@pytest.mark.parametrize("new", [{}, {"a": []}, {"a": [{"b": 2}]}, {"a": [{"b": 1}, {"b": 1}]}])
def test_only_an_added_field_is_overlooked(new):
    old = {"a": [{"b": 1}]}
    assert cut_to(old, {"a": [{"b": 1, "c": 2}], "d": 3}) == old != cut_to(old, new)
