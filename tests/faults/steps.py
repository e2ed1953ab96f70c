"""What the tests do as an author, before and after a fault."""

from rental import samples
from tests.server.client import unique
from tests.server.test_regression import finished, results
from tests.server.test_regression_history import drop_object_case
from tests.support.site import zipped

TREE = "alphaNXN"
SUITE = "She likes him\n*She likes he\nDogs bark\nKim saw dogs near Kim\n*Kim sleep"
COUNTS = ["1", "0", "1", "2", "0"]
# A gate's place: the third sentence's result is written, and not yet counted.
MID_RUN = ("UPDATE OF outcome", "regression_result", "new.position = 3")
MID_IMPORT = ("INSERT", "grammars_version", "new.kind = 'entry'")
MID_MERGE = ("INSERT", "grammars_revision", "new.number > 1")


def save(grammar, comment, tree=TREE):
    return grammar.save("trees/", grammar.row("trees/", tree), comment=comment)


def try_to_save(grammar, row, comment):
    body = {"tree": row["tree"] | {"comment": comment}}
    return grammar.send("PUT", f"trees/{row['id']}/", body, row["etag"])


def try_to_merge(grammar):
    return grammar.send("POST", "commit/", {"message": "A change"})


def comment_of(grammar, tree=TREE):
    return grammar.row("trees/", tree)["tree"]["comment"]


def another_draft(grammar):
    draft = grammar.post(f"{grammar.home}drafts/", {"name": "Another"})
    return grammar.at(f"d{draft['id']}")


def head_of(grammar):
    return grammar.at("head").get("")["revision"]


def start_import(author, file_name=None):
    return author.upload(file_name or f"{unique()}.zip", zipped(samples.GRAMMAR))


def assert_imported(grammar, job):
    """The job's grammar is the whole sample, as `grammar` began."""
    job = grammar.ended(job)
    assert job["state"] == "done", job
    assert grammar.open(job["grammar"]).get("")["counts"] == grammar.at("r1").get("")["counts"]


def counts_of(grammar, run):
    return [count for (count,) in results(grammar, finished(grammar, run), "count")]


def run_on_head(grammar):
    suite = grammar.post(f"{grammar.home}suites/", {"name": unique(), "text": SUITE})
    run = grammar.post(f"{grammar.home}runs/", {"suite": suite["id"], "ref": "head"})
    return finished(grammar, run)


def plant_regression(grammar):
    """A suite that has been run on revision 1, and whose second sentence revision 2 breaks."""
    suite = run_on_head(grammar)["suite"]
    drop_object_case(grammar)
    grammar.commit()
    return suite


def run_suite(grammar, suite):
    return grammar.post(f"{grammar.home}runs/", {"suite": suite})


def schedule(grammar, suite):
    yearly = {"cron": "0 0 1 1 *", "time_zone": "UTC"}
    grammar.call("PUT", f"{grammar.home}suites/{suite}/schedule/", yearly)


def make_due(site, suite):
    site.db.rows(f"UPDATE regression_schedule SET due = now() WHERE suite_id = {suite}")


def assert_unavailable(reply, cause):
    assert (reply.status_code, reply.json()["code"]) == (503, "unavailable"), reply.text
    assert cause in reply.json()["message"]
