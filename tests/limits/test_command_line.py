"""Each limit of docs/security.md, met and passed under a cap on memory and time."""

import re
import tracemalloc
import zipfile

import pytest

from rental import formats, limits
from rental.errors import RentalError
from rental.formats import native
from tests.limits import oversized
from tests.limits.capped import refusal, rental
from tests.limits.oversized import MEGABYTE, chained_equations, deep_tree, wide_tree
from tests.support import small_xtag
from tests.support.build import entry, grammar, tree
from tests.support.files import edited, tarred, write_folder, zipped
from tests.support.shared import PROJECT

SMALL = native.files(grammar(tree("v", "(S V<>)"), entry("V=go", "v")))
FAMILY = "families/loose.family"
HUGE = 200_000


def with_tree(shape, equations=""):
    lines = "".join(f"    {line}\n" for line in equations.splitlines())
    return SMALL | {FAMILY: f"family loose loose\ntree v\n  {shape}\n  equations:\n{lines}"}


def in_xtag(nodes):
    return small_xtag.FILES | {"grammar/lex.trees": f'("big" :COMMENTS NIL)\n {nodes}'}


def in_xmg(nodes):
    start = '<grammar><entry name="big"><family>F</family><tree id="big">'
    return {"grammar.xml": f"{start}{nodes}</tree></entry></grammar>"}


def xmg_node(kind):
    return f'<node type="{kind}"><narg><fs><f name="cat"><sym value="s"/></f></fs></narg>'


LISP_NODE = '((("S" . "")))'
AT_THE_LIMIT = {
    "depth": with_tree(deep_tree(limits.MAX_TREE_DEPTH)),
    "nodes": with_tree(wide_tree(limits.MAX_TREE_NODES, "ε")),
    "entries": with_tree(wide_tree(limits.MAX_TREE_ENTRIES + 1, '"a"')),
    "nesting": with_tree("(S V<>)", chained_equations(limits.MAX_NESTING)),
}
BEYOND = {
    "depth by one": (with_tree(deep_tree(limits.MAX_TREE_DEPTH + 1)), FAMILY, limits.TOO_DEEP),
    "depth": (with_tree(deep_tree(HUGE)), FAMILY, limits.TOO_DEEP),
    "nodes by one": (with_tree(wide_tree(2001)), FAMILY, limits.TOO_MANY_NODES),
    "nodes": (with_tree(wide_tree(HUGE)), FAMILY, limits.TOO_MANY_NODES),
    "entries": (with_tree(wide_tree(502, '"a"')), FAMILY, limits.TOO_MANY_ENTRIES),
    "nesting by one": (with_tree("(S V<>)", chained_equations(101)), FAMILY, limits.TOO_NESTED),
    "nesting": (with_tree("(S V<>)", chained_equations(5000)), FAMILY, limits.TOO_NESTED),
    "path": (with_tree("(S V<>)", f"S:<{'f ' * HUGE}> = a"), FAMILY, "32 features at most"),
    "depth in XTAG": (in_xtag(f"({LISP_NODE} " * HUGE), "grammar/lex.trees", limits.TOO_DEEP),
    "nodes in XTAG": (
        in_xtag(f"({LISP_NODE} {f'({LISP_NODE}) ' * 5000})"),
        "grammar/lex.trees",
        limits.TOO_MANY_NODES,
    ),
    "depth in XMG": (in_xmg(xmg_node("std") * 5000), "grammar.xml", "deep at most"),
    "nodes in XMG": (
        in_xmg(xmg_node("std") + f"{xmg_node('subst')}</node>" * 2500 + "</node>"),
        "grammar.xml",
        limits.TOO_MANY_NODES,
    ),
    "nesting in JSON": (
        {"a.json": '{"format": "rental-hpsg", "version": 1, "types": ' + "[" * HUGE},
        "g/a.json",
        "too deep",
    ),
    "words": (SMALL | {"lexicon.txt": "go " + "V=go " * 101}, "lexicon.txt", limits.TOO_MANY_WORDS),
    "words in XTAG": (
        edited(
            small_xtag.FILES, "syntax/defaults.dat", "<<TR", "<<ENTRY>>%s<<POS>>N" * 100 + "<<TR"
        ),
        "syntax/defaults.dat",
        limits.TOO_MANY_WORDS,
    ),
}


@pytest.mark.parametrize("name", AT_THE_LIMIT)
def test_a_grammar_at_a_limit_is_converted_and_parses(name, tmp_path):
    write_folder(tmp_path / "g", AT_THE_LIMIT[name])
    write_folder(tmp_path, {"sentences": "go"})
    assert rental(tmp_path, "convert", "g", "-o", "out.json", "--json").stderr == ""
    expected = "no parse" if name == "entries" else "1 derivation"
    assert expected in rental(tmp_path, "parse", "out.json", "sentences").stdout


@pytest.mark.parametrize("name", BEYOND)
def test_a_grammar_beyond_a_limit_is_refused_with_its_place(name, tmp_path):
    files, file, cause = BEYOND[name]
    write_folder(tmp_path / "g", files)
    message = refusal(tmp_path, "parse", file if file.endswith(".json") else "g")
    assert message.startswith(file if file.endswith(".json") else f"{file}, line ")
    assert cause in message


def test_templates_that_multiply_are_cut_off(tmp_path):
    wide = ", ".join(f"<f{n}> = a" for n in range(1500))
    many = ", ".join(f"<g{n}> = @wide" for n in range(10_000))
    templates = f"template @wide\n  {wide}\ntemplate @many\n  {many}\n"
    write_folder(tmp_path / "g", SMALL | {"templates.txt": templates})
    said = rental(tmp_path, "convert", "g", "-o", "out.json", "--json").stderr
    assert f"templates.txt, line 3: template @many: {limits.TOO_MANY_EQUATIONS}" in said


@pytest.mark.parametrize(
    ("archive", "cause"),
    [
        (lambda: oversized.compressed_zeros(4000), "is larger than 256 MB unpacked"),
        (lambda: oversized.zip_that_claims(2**31), "is larger than 256 MB unpacked"),
        (lambda: oversized.nested_zips(5), "archives are nested more than 2 deep"),
        (lambda: zipped({str(n): "" for n in range(20_001)}), "holds more than 20,000 files"),
        (lambda: zipped({"a/" * 1000 + "b": ""}), "folders are nested more than 64 deep"),
    ],
    ids=["tar", "zip", "archives", "files", "folders"],
)
def test_an_archive_beyond_a_limit_is_refused(archive, cause, tmp_path):
    write_folder(tmp_path, {"packed": archive()})
    assert refusal(tmp_path, "parse", "packed") == f"packed: {cause}"


def test_a_zip_that_understates_its_size_is_not_unpacked(tmp_path):
    content = bytes(40 * MEGABYTE)
    write_folder(tmp_path, {"a.zip": oversized.zip_that_claims(9, content, zipfile.ZIP_BZIP2)})
    tracemalloc.start()
    try:
        with pytest.raises(RentalError, match="damaged"):
            formats.load(tmp_path / "a.zip")
        assert tracemalloc.get_traced_memory()[1] < len(content) * 0.75
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("compression", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zip_of_any_compression_is_read(compression, sample, tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", compression) as archive:
        for name, content in native.files(sample).items():
            archive.writestr(name, content)
    assert formats.load(tmp_path / "a.zip") == sample


def test_a_file_beyond_the_limit_is_not_read(tmp_path):
    with write_folder(tmp_path / "g", SMALL).joinpath("lexicon.txt").open("wb") as file:
        file.truncate(4 << 30)
    assert refusal(tmp_path, "parse", "g") == "lexicon.txt: is larger than 256 MB unpacked"
    for arguments in (["parse", "g/lexicon.txt"], ["parse", "sample", "g/lexicon.txt"]):
        assert "lexicon.txt: is larger than 256 MB" in refusal(tmp_path, *arguments)


@pytest.mark.parametrize(
    ("command", "text", "message"),
    [
        ("parse", "\n" + "Kim " * HUGE, "s.txt, line 2: a sentence may have 5,000 characters"),
        ("test", "Kim\n" + "x" * 5001, "s.txt, line 2: a sentence may have 5,000 characters"),
        ("test", "Kim\n" * HUGE, f"s.txt, line 20001: {limits.TOO_MANY_SENTENCES}"),
        ("test", "\n" * (21 * MEGABYTE), f"s.txt: {limits.SUITE_TOO_LARGE}"),
    ],
    ids=["sentence", "suite's sentence", "sentences", "suite"],
)
def test_sentences_beyond_a_limit_are_refused(command, text, message, tmp_path):
    write_folder(tmp_path, {"s.txt": text})
    assert refusal(tmp_path, command, "sample", "s.txt").startswith(message)


def test_the_longest_sentence_stops_at_the_parser_s_limit(tmp_path):
    write_folder(tmp_path, {"s.txt": "Kim and " * 624 + "Kim runs"})
    said = rental(tmp_path, "parse", "sample", "s.txt", "--megabytes", "4").stdout
    assert "stopped at the memory limit, undecided; raise --megabytes" in said


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_writes_nothing(pack, tmp_path):
    work = tmp_path / "work"
    write_folder(work, {"up": pack(SMALL | {"../escaped": "x"})})
    write_folder(work, {"rooted": pack(SMALL | {f"{tmp_path}/escaped": "x"})})
    assert refusal(work, "parse", "up") == "up: the name '../escaped' leads outside the archive"
    assert rental(work, "export", "rooted", "-o", "out").status == 0
    assert list(tmp_path.rglob("escaped")) == []


@pytest.mark.parametrize("way", ["../private", "{tmp}/private", "link/private", "link/../private"])
def test_a_file_list_reads_nothing_outside_its_folder(way, tmp_path):
    """Each listed file exists, and would be read without fault."""
    way = way.format(tmp=tmp_path)
    private = {"private.trees": "", "private.family": "family private", "private.tdl": ""}
    write_folder(tmp_path, private)
    listed = f'(:tree-files "{way}") (:tree-files "lex"'
    manifest = SMALL["grammar.rental"].decode()
    assert "loose.family" in manifest
    grammars = {
        "xtag": edited(small_xtag.FILES, "small.gram", '(:tree-files "lex"', listed),
        "native": SMALL
        | {"grammar.rental": manifest.replace("loose.family", f'"../{way}.family"')},
        "tdl": {"top.tdl": f':begin :type.\n:include "{way}".\n:end :type.\n'},
    }
    for name, files in grammars.items():
        write_folder(tmp_path / name, files).joinpath("link").symlink_to(tmp_path)
        command = ["compile", "tdl/top.tdl"] if name == "tdl" else ["export", name]
        message = refusal(tmp_path, *command, "-o", "out")
        assert "private" in message, message
        assert re.search("outside|missing|there is no file", message), message


def test_xml_reads_no_other_file_and_expands_no_entity(tmp_path):
    write_folder(tmp_path, {"private": "hidden words"})
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    for entities in (f'<!ENTITY e12 SYSTEM "{tmp_path}/private">', f'<!ENTITY e0 "ha">{laughs}'):
        text = in_xmg(f"{xmg_node('anchor')}</node>")["grammar.xml"].replace(">F<", ">&e12;<")
        write_folder(tmp_path / "g", {"grammar.xml": f"<!DOCTYPE grammar [{entities}]>{text}"})
        message = refusal(tmp_path, "parse", "g")
        assert message.startswith("grammar.xml, line 1: ")
        assert "entit" in message


def test_the_manual_states_each_limit():
    manual = (PROJECT / "docs" / "security.md").read_text(encoding="utf-8")
    for name, number in vars(limits).items():
        if name.startswith("MAX_"):
            stated = f"{number // MEGABYTE} MB" if name.endswith("BYTES") else f"{number:,}"
            assert f"| {stated} | `{name}` |" in manual
