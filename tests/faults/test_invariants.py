"""The invariants can fail: each rule notices a harm that is done to a sound site."""

from tests.faults import steps
from tests.faults.invariants import RULES

_DRAFTED = "draft_id IS NOT NULL"
_MERGED = "draft_id IS NULL AND since = 2"
HARMS = {
    "revisions run from 1 to the head": "UPDATE grammars_grammar SET head = 3",
    "a grammar has every row that it has numbered": "DELETE FROM grammars_version WHERE row = 9",
    "no version lies ahead of its revision or step": "UPDATE grammars_grammar SET head = 1",
    "a row has one version at a time": "UPDATE grammars_version SET until = NULL",
    "a draft has an edit for each step": "DELETE FROM grammars_edit WHERE step = 1",
    "an edit has all its rows": f"DELETE FROM grammars_version WHERE {_DRAFTED}",
    "each later revision is one merged draft": "UPDATE grammars_draft SET state = 'open'",
    "a revision holds all that its draft held": f"DELETE FROM grammars_version WHERE {_MERGED}",
    "a revision changes only what its draft changed": (
        "UPDATE grammars_version SET until = 2 WHERE draft_id IS NULL"
    ),
    "every job has ended": "UPDATE jobs_job SET state = 'running'",
    "a failure has a reason": "UPDATE jobs_job SET state = 'errored'",
    "a job keeps the file that it made, and no other": "DELETE FROM jobs_jobfile",
    "each imported grammar is one finished import": "UPDATE jobs_job SET state = 'cancelled'",
    "a finished run has a result for each sentence": (
        "DELETE FROM regression_result WHERE position = 1"
    ),
    "a crashed sentence has a reason": "UPDATE regression_result SET outcome = 'crashed'",
    "nothing is recorded twice": "UPDATE regression_result SET outcome = outcome",
    "a run never counts more results than it has": "UPDATE jobs_job SET done = done + 1",
    "nobody is told of a regression twice": (
        "UPDATE teams_notification SET text = 'Two regressed', user_id = "
        "(SELECT min(user_id) FROM teams_notification)"
    ),
}


def test_each_rule_notices_its_harm(site, grammar):
    suite = steps.plant_regression(grammar)
    grammar.sign_up("author")
    run = steps.run_suite(grammar, suite)
    for job in (run["job"], grammar.post("exports/"), steps.start_import(site.author)):
        grammar.ended(job)
    site.invariants.check()

    assert HARMS.keys() == RULES.keys()
    harms = HARMS | {
        f"save Saved before the fault of {grammar.id} is there": (
            "UPDATE grammars_version SET etag = ''"
        ),
        f"revision 2 of {grammar.id} is there": "DELETE FROM grammars_revision WHERE number = 2",
    }
    for rule, harm in harms.items():
        try:
            site.db.rows(f"BEGIN; {harm}")
            assert rule in site.invariants.broken()
        finally:
            site.db.rows("ROLLBACK")
