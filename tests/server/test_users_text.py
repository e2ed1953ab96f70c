"""Users' text stays text in file names, CSV cells and email. For pages see tests/browser."""

import csv
import io
import re
import zipfile
from urllib.parse import unquote

import pytest

from tests.server.client import unique
from tests.server.scene import ENTRY, node, tree

pytestmark = pytest.mark.one_set_up

NAME = '../..\\x"; filename="run.exe <b>:Ünï'
PORTABLE_NAME = r'\w[^/\\:*?"<>|\0-\x1f]*'
FORMULAS = ["=1+1", "+cmd|' /C calc'!A0", "-2+3", "@SUM(1)"]


@pytest.fixture(scope="module")
def odd(author):
    """A grammar whose every name is `NAME`, with a run of `FORMULAS`."""
    grammar = author.new_grammar("empty")
    grammar.call("PATCH", grammar.home, {"name": NAME})
    family = grammar.post("families/", {"name": NAME})["id"]
    clause = tree(NAME) | {"root": node("S", "inner", node("N", "anchor"))}
    grammar.post("trees/", {"tree": clause, "family": family})
    grammar.post("entries/", ENTRY | {"trees": [NAME]})
    suite = grammar.post(f"{grammar.home}suites/", {"name": NAME, "text": "\n".join(FORMULAS)})
    run = grammar.post(f"{grammar.home}runs/", {"suite": suite["id"], "ref": "work"})
    assert grammar.ended(run["job"])["state"] == "done"
    return grammar, f"{grammar.home}runs/{run['id']}/"


def test_a_download_s_names_are_plain_and_stay_in_its_folder(odd):
    grammar, run = odd
    jobs = [grammar.post("exports/", {"format": name}) for name in ("native", "xtag", "xmg", "tdl")]
    jobs += [grammar.post("conversions/"), grammar.post(f"{run}profile/")]
    assert [grammar.ended(job)["error"] for job in jobs] == [None] * len(jobs)
    for path in (f"{run}csv/", *(f"/jobs/{job['id']}/file/" for job in jobs)):
        reply = grammar.send("GET", path)
        header = unquote(reply.headers["Content-Disposition"])
        name = re.fullmatch(r"attachment; filename\*=utf-8''(\w[\w.-]*\.(zip|json|csv))", header)
        assert name, header
        if name[2] == "zip":
            folder = re.escape(name[1].removesuffix(".zip"))
            for member in zipfile.ZipFile(io.BytesIO(reply.content)).namelist():
                assert re.fullmatch(rf"{folder}(/{PORTABLE_NAME})+", member), member


def test_no_cell_of_a_run_is_a_formula(odd):
    grammar, run = odd
    rows = list(csv.DictReader(io.StringIO(grammar.send("GET", f"{run}csv/").text)))
    assert [row["sentence"] for row in rows] == [f"'{each}" for each in FORMULAS]
    assert not [cell for row in rows for cell in row.values() if cell.startswith(tuple("=+-@"))]


def test_text_adds_no_header_to_an_email(odd, mailbox):
    grammar, address = odd[0], f"{unique()}@example.org"
    reviewer = grammar.sign_up("reviewer", email=address)
    extra = "\r\nBcc: other@example.org"
    grammar.call("PATCH", grammar.home, {"name": f"Grammar{extra}"}, 400)
    reviewer.call("PATCH", "/account/", {"email": address + extra}, 400)
    grammar.post("submit/", {"title": f"Title{extra}"}, 400)

    # A mail program would decode this as a line break.
    encoded = "=?utf-8?q?a=0D=0ABcc:_other@example.org?="
    review = grammar.post("submit/", {"title": encoded})
    threads = f"{grammar.home}reviews/{review['id']}/threads/"
    reviewer.post(threads, {"subject": "review", "text": "Why?"})
    grammar.post(threads, {"subject": "tree", "name": f"<b>{extra}", "text": f"<b>{extra}"})
    for _ in range(2):
        message = mailbox.next_to(address)
        assert message["Subject"].strip().startswith(f"[{NAME}] author ")
        assert encoded in message["Subject"]
        assert (message["Bcc"], message.get_content_type()) == (None, "text/plain")


def test_typed_text_is_composed_as_files_are_and_may_have_joiners(author):
    grammar, persian = author.new_grammar("empty"), "می\u200cروم"
    assert grammar.post("families/", {"name": "Zoe\u0301"})["name"] == "Zoé"
    assert grammar.post("families/", {"name": persian})["name"] == persian
    grammar.post("families/", {"name": "Zoé"}, 409)
    assert "control" in grammar.post("families/", {"name": "a\u202eb"}, 400)["message"]
