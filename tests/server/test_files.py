import io
import zipfile

import pytest
from delphin import itsdb

from rental import formats, samples
from rental.formats import tdl
from rental.workbench import Workbench
from tests.server.client import unique
from tests.support.shared import XTAG, needs_shared
from tests.support.site import zipped
from tests.support.small_xtag import FILES as SMALL_XTAG


def exported(grammar, folder):
    path = folder / f"{unique()}.zip"
    path.write_bytes(grammar.download(grammar.post("exports/")))
    return formats.load(path)


def test_an_upload_comes_back_equal(author, sample, tmp_path):
    name = unique()
    first, second = (
        author.ended(author.upload(f"{name}.zip", zipped(samples.GRAMMAR))) for _ in "12"
    )
    grammars = [author.open(job["grammar"]) for job in (first, second)]
    assert [each.get(each.home)["name"] for each in grammars] == [name, f"{name} 2"]
    assert exported(grammars[0], tmp_path) == sample
    assert author.upload("x.zip", b"x", 409, name=name)["code"] == "name_taken"


@needs_shared
def test_xtag_comes_back_equal_and_a_cancelled_import_leaves_nothing(author, xtag, tmp_path):
    archive, before = zipped(XTAG), author.list("/grammars/")
    cancelled = author.upload("xtag.zip", archive)
    author.job_once(cancelled, lambda job: job["done"] > 0)
    assert author.post(f"/jobs/{cancelled['id']}/cancel/")["state"] == "cancelled"

    grammar = author.open(author.ended(author.upload("xtag.zip", archive))["grammar"])
    counts = grammar.get("")["counts"]
    assert (counts["trees"], counts["entries"], counts["forms"]) == (1226, 33396, 41891)
    assert [grammar.get("trees/", tree_class=c, limit=1)["count"] for c in "ABCD"] == [
        327,
        772,
        70,
        57,
    ]
    assert exported(grammar, tmp_path) == xtag
    grammar.call("DELETE", grammar.home)
    assert author.list("/grammars/") == before


def test_a_broken_file_is_named_with_its_line_and_nothing_is_kept(author, tmp_path):
    (tmp_path / "g" / "families").mkdir(parents=True)
    (tmp_path / "g" / "grammar.rental").write_text("rental-grammar 1\n")
    (tmp_path / "g" / "families" / "f.family").write_text("family f\n\ntree t\n  (NP N<>\n")
    before = author.list("/grammars/")
    job = author.ended(author.upload("g.zip", zipped(tmp_path / "g")))
    assert (job["state"], job["grammar"], job["error"]["line"]) == ("failed", None, 4)
    assert job["error"]["message"].endswith("families/f.family, line 4: this ( is never closed")
    assert author.list("/grammars/") == before
    author.get(f"/jobs/{job['id']}/file/", 404)


@pytest.mark.parametrize("content", [b"\0\1 no archive", b"PK\3\4 cut short", b""])
def test_what_is_no_grammar_fails_under_its_own_name(author, content):
    job = author.ended(author.upload("notes.zip", content))
    assert job["state"] == "failed"
    assert job["error"]["message"].startswith("notes.zip")


def test_an_upload_over_the_limit_is_refused(author):
    assert "100 MB" in author.upload("large.zip", bytes(100 * 2**20 + 1), 413)["message"]


def test_downloads_hold_the_draft_with_its_text_as_typed(grammar, tmp_path):
    text = 'a "b" ; <c> \\ é #d |'
    row = grammar.save("trees/", grammar.row("trees/", "alphaNXN"), name=text, comment=text)
    grammar.patch("families/", {"id": row["family"]}, name=f"../{text}")
    grammar.post(
        "entries/", {"index": text, "slots": [{"node": "N", "word": text}], "trees": [text]}
    )
    model = exported(grammar, tmp_path)
    assert model.families_by_name[f"../{text}"].trees[0].comment == text
    assert (model.lexicon[-1].index, model.lexicon[-1].trees) == (text, (text,))

    job = grammar.post("conversions/")
    assert grammar.download(job).decode() == Workbench(model).converted()
    classes = grammar.ended(job)["report"]["classes"]
    assert sum(each["trees"] for each in classes.values()) == len(model.trees)


def upload_all(client, files, route="/imports/", status=202, **form):
    parts = [("file", (name.rpartition("/")[2], content)) for name, content in files.items()]
    return client.call("POST", route, status=status, files=parts, data=form)


@pytest.mark.one_set_up
def test_a_folder_in_a_code_page_is_imported_and_its_notes_are_kept(author):
    name = unique()
    files = {f"{name}/{path}": text.encode("cp1252") for path, text in SMALL_XTAG.items()}
    job = author.ended(upload_all(author, files, paths="\n".join(files)))
    grammar = author.open(job["grammar"])
    assert grammar.get(grammar.home)["name"] == name
    assert "morphology/forms.flat is not in UTF-8" in job["notes"][-1]
    assert job["notes"][-1].endswith("name its encoding (under Encoding)")

    route, form = f"{grammar.home}imports/", {"paths": "\n".join(files), "encoding": "cp1251"}
    again = author.ended(upload_all(author, files, route, **form))
    assert grammar.at(f"d{again['draft']}").names("forms/", "form", q="Zo") == ["Zoй"]
    assert [(each["draft"], each["encoding"], each["notes"]) for each in grammar.list(route)] == [
        (again["draft"], "cp1251", []),
        (None, None, job["notes"]),
    ]


@pytest.mark.one_set_up
@pytest.mark.parametrize(
    ("form", "message"),
    [
        ({"encoding": "klingon"}, "there is no encoding"),
        ({"childless": "orphan"}, "'empty' or 'substitution'"),
        ({"paths": "a"}, "a path for each file"),
        ({"paths": "a\na"}, "two of the files are named a"),
    ],
)
def test_a_wrong_choice_is_refused_at_once(author, form, message):
    assert message in upload_all(author, {"a": b"", "b": b""}, status=400, **form)["message"]


@pytest.mark.one_set_up
def test_a_download_says_what_its_format_could_not_hold(grammar, sample, tmp_path):
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    for ref, count in (("work", 0), ("r1", 1)):
        job = grammar.at(ref).post("exports/", {"format": "xtag"})
        (tmp_path / "x.zip").write_bytes(grammar.download(job))
        assert Workbench(formats.load(tmp_path / "x.zip")).answer("Kim sleeps.").count == count
        assert grammar.ended(job)["notes"] == formats.writer("xtag").losses(sample) != []


@pytest.mark.one_set_up
def test_a_run_is_downloaded_as_it_was_parsed(grammar, tmp_path):
    table = "My suite\nsentence;phenomena\nZoé sleeps.;agr\n*Kim sleep.;agr\n".encode("cp1252")
    form = {"name": unique(), "encoding": "cp1252"}
    suite = upload_all(grammar, {"s.csv": table}, f"{grammar.home}suites/imports/", 201, **form)
    assert suite["notes"] == ["s.csv: line 1 stands above the header and is left out: My suite"]
    run = grammar.post(f"{grammar.home}runs/", {"suite": suite["id"]})
    grammar.ended(run["job"])
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))

    lines = grammar.send("GET", f"{grammar.home}runs/{run['id']}/csv/").text.splitlines()
    assert lines[1].startswith('"1","Zoé sleeps.","yes","agr","","1","yes"')
    archive = grammar.download(grammar.post(f"{grammar.home}runs/{run['id']}/profile/"))
    zipfile.ZipFile(io.BytesIO(archive)).extractall(tmp_path)
    items = itsdb.TestSuite(next(tmp_path.iterdir())).processed_items()
    assert [(each["readings"], len(each.results())) for each in items] == [(1, 1), (0, 0)]


def unzipped(archive):
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name.partition("/")[2]: opened.read(name) for name in opened.namelist()}


@pytest.mark.one_set_up
def test_an_old_revision_is_downloaded_in_each_format_as_the_library_writes_it(grammar, sample):
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    grammar.commit()
    text, xmg = "Kim sleeps.", formats.writer("xmg")
    suite = grammar.post(f"{grammar.home}suites/", {"name": "One", "text": text})["id"]
    workbench = Workbench(sample)
    in_tdl, standard = tdl.export(sample, [workbench.tokens(text)]), workbench.standard()
    for asked, files, notes in (
        ({"format": "xmg"}, xmg.files(sample), xmg.losses(sample)),
        ({"format": "tdl", "suite": suite}, in_tdl.files, in_tdl.notes),
        ({"format": "standard"}, standard.files, standard.notes),
    ):
        job = grammar.at("r1").post("exports/", asked)
        assert unzipped(grammar.download(job)) == files
        assert grammar.ended(job)["notes"] == notes


@pytest.mark.one_set_up
def test_tdl_beside_a_grammar_is_passed_over_and_a_choice_without_effect_is_told(author):
    files = {**SMALL_XTAG, "types.tdl": "sign := *top*."}
    form = {"paths": "\n".join(files), "selection": "COMPS", "name": unique()}
    job = author.ended(upload_all(author, files, **form))
    assert author.open(job["grammar"]).names("families/") == ["lex", "Tnx0V"]
    assert "the selection features had no effect" in job["notes"][-1]
