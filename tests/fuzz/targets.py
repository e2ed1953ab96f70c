"""Every reader, with a small sample, and what must work on whatever it accepts."""

import gzip
import io
import re
from functools import cache
from hashlib import sha256
from tempfile import TemporaryDirectory

from rental import formats, samples
from rental.compile import compile_tdl, source_parser
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.formats import baselines, converted, native, suites, tdl
from rental.formats.native import layout
from rental.formats.sources import Memory
from rental.formats.text import decode
from rental.progress import Limits, no_progress
from rental.standard.mapping import read_mapping, write_mapping
from rental.workbench import Workbench
from rental_server.operations.backups import archive
from tests.formats.tdl.recording import RECORDED
from tests.formats.test_suites import SKELETON
from tests.fuzz.running import Target
from tests.fuzz.structures import restructured
from tests.support import small_xtag
from tests.support.build import entry, family, form, grammar, template, tree
from tests.support.files import read_folder, tarred, zipped
from tests.support.shared import SHARED

LIMITS = Limits(seconds=0.5, megabytes=64)
SENTENCES = ("Kim sleeps", "Kim often looks for Kim", "Zoé sleeps", "Sandy seems to sleep")
GRAMMAR = grammar(
    family(
        "Verbs",
        tree("v", "(S NP_0! (VP V<>))", "NP_0:<agr> = V.t:<agr>\nS.b:<mode> = ind/imp"),
        tree("vp", "(S NP_0! (VP V<> (PP^ P<> NP|S_1!)))", "NP_0:<agr num> = V.t:<agr num>"),
    ),
    tree("n", "(NP N<>)", "NP.b:<agr> = N.t:<agr>"),
    tree("adverb", "(VP_r Ad<> VP_f*^)"),
    tree("raising", "(VP_r V<> (VP_1 (X to) (Y ε) VP_f*^))"),
    entry("V=sleep", families="Verbs", templates="#main"),
    entry("V=look P=for", "vp"),
    entry("V=seem", "raising"),
    entry("Ad=often", "adverb"),
    entry("N=%s", "n"),
    template("@sg", "<agr num> = sg, @3"),
    template("@3", "<agr pers> = 3"),
    template("#main", "V.b:<main> = +"),
    form("Kim", "Kim N sg"),
    form("sleep", "sleep V"),
    *(form(f"{verb}s", f"{verb} V sg") for verb in ("sleep", "look", "seem")),
    start_equations="<mode> = ind",
)
_TABLE = 'id;sentence;grammatical;phenomena\n1;"Kim, ""K."", sleeps";yes;a, b\n2;Kim sleep;no;a\n'
_MAPPING = """\
; For the small grammar.
projection verb V VP S
projection noun N "NP"
weak P
silent S VP
head mode main
index agr
"""
_BASELINE = {"Kim sleeps": baselines.Record(1, "ab12"), "Kim": baselines.Record(None, "")}


def work_with(model):
    """What was read can be checked, drawn, converted, parsed with, and written and read again."""
    workbench = Workbench(model)
    workbench.lint()
    for each in model.trees.values():
        workbench.tree(each)
    for sentence in (*SENTENCES[:3], *list(model.morphology.forms)[:2]):
        workbench.parse(sentence, limits=LIMITS)
    converted.loads(workbench.converted())
    assert layout.read(Memory("again", native.files(model)), layout.MAIN, no_progress) == model


def parse_with(loaded):
    """Takes a converted file into the kernel, and out again as derivations and signs."""
    parser = ConvertedParser(loaded)
    for sentence in SENTENCES:
        answer = parser.parse(sentence.split(), limits=LIMITS)
        for index in range(min(answer.count or 0, 3)):
            str(answer.derivation(index))
        chart = parser.chart(sentence.split(), limits=LIMITS)
        if chart.forest.count:
            parser.hpsg.constituents(chart.forest.parse(0), chart)


@cache
def _converted():
    return converted.dumps(Converter(GRAMMAR).complete())


def _parse_tdl(parser):
    parser.parse(["the", "dog", "chased", "the", "cats"], limits=LIMITS)


@cache
def _sample_key():
    with TemporaryDirectory() as folder:
        tdl.dump(tdl.export(formats.load(samples.GRAMMAR)), folder)
        return tdl.load_key(folder)


def _ace_output():
    """Three sentences, without the tokens' structures, which would take most of the damage."""
    text = re.sub(r' \d+ "token \[.*?\]"(?=\))', "", RECORDED.read_text(encoding="utf-8"))
    return "".join(re.split(r"(?m)^(?=SENT|SKIP)", text)[:4])


def _text(path):
    return decode(path.read_bytes(), path.name)


def _translated(path):
    answers = tdl.translate(_sample_key(), _text(path).removesuffix("\n").split("\n"), path.name)
    return [[*map(str, answer.derivations())] for answer in answers if answer.count]


def _translate_with(key):
    list(tdl.translate(key, _ace_output().split("\n")))


def _written_again(mapping):
    again = read_mapping(write_mapping(mapping))
    assert again == mapping


def _backup():
    file, header = io.BytesIO(), archive.Header("1", "today", [("accounts", "0001_initial")])
    archive.write(file, header, [archive.Table("a.User", ["id", "name"], 2, [[1, "é"], [2, ""]])])
    return file.getvalue()


def _restored(data, name):
    file = io.BytesIO(data)
    archive.verify(file, name)
    return [list(table.rows) for table in archive.tables(file, name)]


def _edited_backup(path):
    """With a checksum that fits, as after an edit by hand."""
    lines = path.read_bytes().removesuffix(b"\n") + b"\n"
    end = b'{"sha256":"%s"}\n' % sha256(lines).hexdigest().encode()
    return _restored(gzip.compress(lines + end), path.name)


def _is_whole(rows):
    assert rows == [[[1, "é"], [2, ""]]]


def _one_file(name, content, read, *use):
    return Target(lambda: {name: content()}, lambda folder: read(folder / name), *use)


def _shared(path, pattern):
    return lambda: {n: c for n, c in read_folder(SHARED / path).items() if n.endswith(pattern)}


TARGETS = {
    "native": Target(lambda: native.files(GRAMMAR), formats.load, work_with),
    "xtag": Target(lambda: small_xtag.FILES, formats.load, work_with),
    "xmg": Target(_shared("grammars/xmg/probes", ".xml"), formats.load, work_with),
    "zip": _one_file("a.zip", lambda: zipped(small_xtag.FILES), formats.load),
    "tar": _one_file("a.tgz", lambda: tarred(small_xtag.FILES), formats.load),
    "compressed-tar": _one_file("a.tgz", lambda: tarred(small_xtag.FILES, "xz"), formats.load),
    "text-suite": _one_file("a.txt", lambda: "# Names\nKim sleeps.\n* Kim sleep.\n", suites.load),
    "csv-suite": _one_file("a.csv", lambda: _TABLE, suites.load),
    "skeleton": Target(lambda: SKELETON, suites.load),
    "baseline": _one_file("a.jsonl", lambda: baselines.dumps(_BASELINE), baselines.load),
    "converted": _one_file("a.json", _converted, converted.load, parse_with),
    "kernel": _one_file("a.json", _converted, converted.load, parse_with, restructured),
    "tdl": Target(_shared("grammars/lkb/g6morph", ".tdl"), source_parser, _parse_tdl),
    "tdl-compiled": Target(
        _shared("grammars/lkb/g5lex", ".tdl"), compile_tdl, lambda made: work_with(made.grammar)
    ),
    "ace-output": _one_file("a.ace", _ace_output, _translated),
    "tdl-key": Target(
        lambda: {"rental.json": _sample_key().dumps()}, tdl.load_key, _translate_with
    ),
    "mapping": _one_file(
        "a.mapping", lambda: _MAPPING, lambda p: read_mapping(_text(p), p.name), _written_again
    ),
    "backup": _one_file(
        "a.backup", _backup, lambda p: _restored(p.read_bytes(), p.name), _is_whole
    ),
    "edited-backup": _one_file(
        "a.backup", lambda: gzip.decompress(_backup()).rpartition(b'{"sha256"')[0], _edited_backup
    ),
}
