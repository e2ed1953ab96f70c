import io
import json
import zipfile

from rental import samples
from tests.support.site import zipped


def save_mapping(grammar, text, status=None, etag=None):
    etag = etag or grammar.get("mapping/")["etag"]
    return grammar.call("PUT", "mapping/", {"text": text}, status, etag=etag)


def test_a_mapping_is_edited_compared_and_downloaded(grammar):
    used, first = grammar.live("mapping-used/"), grammar.get("mapping/")
    assert (used["source"], first["text"]) == ("sample", "")
    error = save_mapping(grammar, "head mode\nindex  mode", 422)
    assert (error["line"], error["column"]) == (2, 8)

    text = used["text"].replace("weak Conj G", "weak G")
    assert save_mapping(grammar, text)["text"] == text
    assert save_mapping(grammar, "head mode", 412, first["etag"])["current"]["text"] == text
    grammar.save("settings/", grammar.get("settings/"), title="Renamed")
    assert grammar.live("mapping-used/") == {"text": text, "source": "own"}

    [left_out] = grammar.live("standard-report/")["left_out"]
    assert left_out["tree"] == "betanx1CONJnx2"
    assert "mapping to standard HPSG" in [
        r["name"] for r in grammar.live("compare/rows/")["results"]
    ]
    assert grammar.live("compare/hpsg/")["entries"] == []
    diff = grammar.live("compare/hpsg/", style="standard")
    assert [each["change"] for each in diff["entries"]] == ["removed"]
    assert diff["left_out"] == [left_out]

    job = grammar.post("exports/", {"format": "standard"})
    with zipfile.ZipFile(io.BytesIO(grammar.download(job))) as archive:
        files = {name.rpartition(".")[2]: archive.read(name) for name in archive.namelist()}
    assert (files["mapping"].decode(), json.loads(files["json"])["left_out"]) == (text, [left_out])


def test_importing_a_file_without_a_mapping_keeps_the_grammars_own(grammar):
    save_mapping(grammar, "projection verb V VP S\n")
    grammar.commit()
    files = {"file": ("sample.zip", zipped(samples.GRAMMAR))}
    job = grammar.ended(grammar.call("POST", f"{grammar.home}imports/", files=files))
    assert (job["state"], job["draft"]) == ("done", None)
