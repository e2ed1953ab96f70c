"""Finding and decoding the files of an XMG grammar, and refusing those that cannot be read."""

import re
import unicodedata

import pytest

from rental import formats
from rental.errors import RentalError
from rental.formats import native
from rental.formats.converted.writing import FORMAT
from rental.workbench import Workbench
from tests.support.files import edited, tarred, write_folder, zipped
from tests.support.small_xmg import ENTRIES, FILES, LEMMAS, MORPHS, document, entry, files, node

PARSES = (
    '<!DOCTYPE grammar SYSTEM "tulipa-parses.dtd,xml">\n<grammar><entry><node/></entry></grammar>'
)


def load(folder, contents, given="", **options):
    notes = []
    grammar = formats.load(write_folder(folder, contents) / given, note=notes.append, **options)
    return grammar, "\n".join(notes)


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return load(tmp_path_factory.mktemp("clean"), FILES)[0]


def named(*names):
    return dict(zip(names, FILES.values(), strict=True))


def saved(change):
    return {name: change(text) for name, text in FILES.items()}


WRAPPED = {**named("fr/grammar.xml", "fr/lemma.xml", "fr/morph.xml"), "__MACOSX/fr/._a.xml": "\0"}
ALIKE = {
    "file of trees": (FILES, "grammar.xml"),
    "file of lemmas": (FILES, "lemma.xml"),
    "any names": (named("c.XML", "a", "b.txt"), ""),
    "lexicon apart": (named("syn.xml", "lexicon/lex.xml", "lexicon/mph.xml"), ""),
    "one file": ({"all.xml": document([*ENTRIES, *LEMMAS, *MORPHS], "mcgrammar")}, ""),
    "zip": ({"a.zip": zipped(WRAPPED)}, "a.zip"),
    "tar": ({"a.tgz": tarred(WRAPPED, "gz")}, "a.tgz"),
    "parse results": ({**FILES, "out.xml": PARSES}, ""),
    "one of two": (
        named("fr-syn.xml", "fr-lex.xml", "fr-mph.xml")
        | {"de-syn.xml": FILES["grammar.xml"], "de-lex.xml": FILES["lemma.xml"].replace("é", "e")},
        "fr-syn.xml",
    ),
    "mark": (saved(lambda text: text.encode("utf-8-sig")), ""),
    "utf-16": (saved(lambda text: text.encode("utf-16")), ""),
    "utf-16 unmarked": (saved(lambda text: text.encode("utf-16-be")), ""),
    "latin-1": (saved(lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1")), ""),
    "misdeclared": (saved(lambda text: text.replace("UTF-8", "ISO-8859-1")), ""),
    "references": (saved(lambda text: text.encode("ascii", "xmlcharrefreplace")), ""),
    "nfd": (saved(lambda text: unicodedata.normalize("NFD", text)), ""),
    "windows": (saved(lambda text: "\r\n\r\n" + text.replace("\n", "\r\n")), ""),
    "absent dtd": (saved(lambda t: t.replace("?>", '?><!DOCTYPE a SYSTEM "absent.dtd">')), ""),
    "comment": (saved(lambda t: t.replace("?>", "?><!-- <node> <lemma> -->")), ""),
}


@pytest.mark.parametrize("case", ALIKE)
def test_files_as_people_keep_them_give_the_same_grammar(tmp_path, clean, case):
    assert load(tmp_path, *ALIKE[case])[0] == clean


def test_a_code_page_that_is_not_declared_must_be_named(tmp_path, clean):
    contents = saved(lambda text: text.encode("cp850"))
    with pytest.raises(RentalError, match=r"lemma.xml, line 3: byte 0x88 .*--encoding"):
        load(tmp_path, contents)
    assert load(tmp_path, contents, encoding="cp850")[0] == clean


def without(name):
    return {each: text for each, text in FILES.items() if each != name}


def test_without_morphs_a_lemma_is_its_own_form(tmp_path):
    grammar, notes = load(tmp_path, without("morph.xml"))
    assert "found no morphs" in notes
    assert Workbench(grammar).answer("Zoé rêver").count == 1


def test_without_lemmas_the_trees_are_read(tmp_path, clean):
    grammar, notes = load(tmp_path, without("lemma.xml"))
    assert "found no lemmas" in notes
    assert grammar.trees == clean.trees


def test_a_file_that_is_passed_over_is_named(tmp_path):
    _, notes = load(tmp_path, {**FILES, "lemma.xml": "*ENTRY: rêver\n*CAT: v\n"})
    assert "these files were not read, as they are no part of this grammar: lemma.xml" in notes


@pytest.mark.parametrize(
    ("name", "old", "new", "told"),
    [
        ("morph.xml", '<sym value="pl"/>', "pl", "text has no meaning in <f> .*: morph.xml line 4"),
        ("morph.xml", '<sym value="pl"/>', "<sym>pl</sym>", "text has no meaning in <sym>"),
        ("morph.xml", 'value="pl"', 'val="pl"', "no value and no varname .*: morph.xml line 4"),
        ("morph.xml", "</morph>", "<lemma/></morph>", "<lemma> has no meaning here"),
        ("grammar.xml", "</narg>", "</narg><Node/>", "<Node> has no .*: grammar.xml line 3"),
        ("grammar.xml", "</fs>", "<feat/></fs>", "<feat> has no meaning here"),
        ("lemma.xml", "</anchor>", "<filter><f/></filter></anchor>", "<f> has no meaning here"),
    ],
)
def test_a_slip_in_the_syntax_is_named_with_its_line(tmp_path, name, old, new, told):
    assert re.search(told, load(tmp_path, edited(FILES, name, old, new))[1])


def test_a_file_that_a_failed_compilation_left_empty_is_named(tmp_path):
    _, notes = load(tmp_path, {**FILES, "morph.xml": ""})
    assert "these files are empty, or cannot be opened: morph.xml" in notes


def test_an_export_among_the_xml_files_is_said_to_hide_them(tmp_path, sample, clean):
    native.dump(sample, tmp_path)
    grammar, notes = load(tmp_path, FILES)
    assert grammar == sample
    assert "grammar.rental was read, and not the XMG XML beside it" in notes
    assert load(tmp_path, FILES, "grammar.xml")[0] == clean
    assert load(tmp_path, FILES, "grammar.rental")[1] == ""


def test_files_of_frames_and_types_go_back_out(tmp_path):
    kept = {
        "frames.xml": '<grammar><entry><frame><fs coref="@E"/></frame></entry></grammar>',
        "types.xml": "<type_info><hierarchy/></type_info>",
    }
    native.dump(load(tmp_path / "given", FILES | kept)[0], tmp_path / "native")
    written = formats.writer("xmg").files(formats.load(tmp_path / "native"))
    assert all(text in written[name].decode() for name, text in kept.items())


def with_doctype(declarations):
    return edited(FILES, "lemma.xml", "?>", f"?><!DOCTYPE mcgrammar [{declarations}]>")


SET = f"<mcset id='pair'>{ENTRIES[0]}{ENTRIES[1]}</mcset>"
REFUSED = {
    "no file of trees with it; grammar.xml is empty": {**FILES, "grammar.xml": "\n"},
    "grammar.xml, line 1: broken XML": edited(FILES, "grammar.xml", "<?xml", "Compiling\n<?xml"),
    r"found XMG XML \(lemma.xml, morph.xml\), but no file of trees": without("grammar.xml"),
    r"several grammars \(copy.xml, grammar.xml\)": {**FILES, "copy.xml": FILES["grammar.xml"]},
    "french.mg is a metagrammar; compile it": {"src/french.mg": "class n0V"},
    "a/standard.json is a converted grammar": {"a/standard.json": f'{{"format": "{FORMAT}"}}'},
    "lemma.xml, line 4: broken XML: the file is cut short: <lemmas> of line 2": {
        **FILES,
        "lemma.xml": FILES["lemma.xml"].partition('<lemma name="Zoé"')[0],
    },
    "grammar.xml, line 3: broken XML: mismatched tag: <tree> of line 3": edited(
        FILES, "grammar.xml", "</tree>", ""
    ),
    "morph.xml, line 3: broken XML: undefined entity": edited(FILES, "morph.xml", "ê", "&ecirc;"),
    "morph.xml, line 3: <lemmaref> needs the attribute cat": edited(
        FILES, "morph.xml", ' cat="v"', ""
    ),
    "lemma.xml, line 1: the entity x is external": with_doctype('<!ENTITY x SYSTEM "morph.xml">'),
    "lemma.xml, line 1: the entity y may stand for": with_doctype('<!ENTITY y "&z;&z;">'),
    "lemma.xml, line 1: there is no encoding 'Klingon'": edited(
        FILES, "lemma.xml", "UTF-8", "Klingon"
    ),
    "grammar.xml, line 5: a tree has one root": files(entry("two", node("std", "s") * 2)),
    "grammar.xml, line 5: a feature has one value": files(entry("t", node("std", "<a/>"))),
    "grammar.xml, line 3: this is a set of several trees": {
        "grammar.xml": document([SET], "grammar")
    },
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_place(tmp_path, message):
    with pytest.raises(RentalError, match=message):
        load(tmp_path, REFUSED[message])
