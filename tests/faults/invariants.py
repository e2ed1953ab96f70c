"""What must hold of a site after any fault. It is asked in plain SQL, without the product's code.

Each rule is a query for the rows that break it.
"""

import re

from tests.support.servers import eventually

_ACTIVE = "state IN ('queued', 'running')"


def _holds_at(version, moment):
    return (
        f"{version}.draft_id IS NULL AND {version}.since <= {moment} "
        f"AND ({version}.until IS NULL OR {version}.until > {moment})"
    )


RULES = {
    # No revision is half written.
    "revisions run from 1 to the head": """
        SELECT g.id FROM grammars_grammar g LEFT JOIN grammars_revision r ON r.grammar_id = g.id
        GROUP BY g.id, g.head HAVING count(r.id) <> g.head OR max(r.number) <> g.head""",
    # No test moves a tree, which takes a number too.
    "a grammar has every row that it has numbered": """
        SELECT g.id FROM grammars_grammar g LEFT JOIN grammars_version v ON v.grammar_id = g.id
        GROUP BY g.id, g.last_row HAVING count(DISTINCT v.row) <> g.last_row""",
    "no version lies ahead of its revision or step": """
        SELECT v.id FROM grammars_version v JOIN grammars_grammar g ON g.id = v.grammar_id
        LEFT JOIN grammars_draft d ON d.id = v.draft_id
        WHERE coalesce(v.until, v.since) > coalesce(d.step, g.head)""",
    "a row has one version at a time": """
        SELECT id FROM (
            SELECT id, until, lead(since) OVER (
                PARTITION BY grammar_id, draft_id, "row" ORDER BY since) AS following
            FROM grammars_version) v
        WHERE following IS NOT NULL AND (until IS NULL OR until > following)""",
    "a draft has an edit for each step": """
        SELECT d.id FROM grammars_draft d LEFT JOIN grammars_edit e ON e.draft_id = d.id
        GROUP BY d.id, d.step HAVING count(e.id) <> d.step""",
    "an edit has all its rows": """
        SELECT e.id FROM grammars_edit e
        LEFT JOIN grammars_version v ON v.draft_id = e.draft_id AND v.since = e.step
        GROUP BY e.id, e.rows HAVING count(v.id) <> e.rows""",
    "each later revision is one merged draft": """
        SELECT r.id FROM grammars_revision r LEFT JOIN grammars_draft d
        ON d.grammar_id = r.grammar_id AND d.merged_as = r.number AND d.state = 'merged'
        WHERE r.number > 1 GROUP BY r.id HAVING count(d.id) <> 1""",
    "a revision holds all that its draft held": f"""
        SELECT v.id FROM grammars_version v JOIN grammars_draft d ON d.id = v.draft_id
        LEFT JOIN grammars_version m ON m.grammar_id = v.grammar_id AND m.kind = v.kind
            AND m.row = v.row AND {_holds_at("m", "d.merged_as")}
        WHERE d.state = 'merged' AND v.until IS NULL
        AND coalesce(m.content, '') <> CASE WHEN v.deleted THEN '' ELSE v.content END""",
    "a revision changes only what its draft changed": """
        SELECT m.id FROM grammars_version m JOIN grammars_draft d
        ON d.grammar_id = m.grammar_id AND d.merged_as IN (m.since, m.until)
        WHERE m.draft_id IS NULL AND NOT EXISTS (
            SELECT 1 FROM grammars_version v WHERE v.draft_id = d.id AND v.row = m.row)""",
    # Every job finishes, or fails with a reason.
    "every job has ended": f"SELECT id FROM jobs_job WHERE {_ACTIVE} OR finished IS NULL",
    "a failure has a reason": """
        SELECT id FROM jobs_job
        WHERE state IN ('failed', 'errored') AND error NOT LIKE '%"message":%"_%"%'
        OR error LIKE '%"message":""%'""",
    "a job keeps the file that it made, and no other": """
        SELECT id FROM jobs_job j LEFT JOIN jobs_jobfile f ON f.job_id = j.id
        WHERE (f.job_id IS NOT NULL) <> (state = 'done' AND kind IN ('export', 'convert'))""",
    "each imported grammar is one finished import": """
        SELECT r.grammar_id FROM grammars_revision r LEFT JOIN jobs_job j
        ON j.grammar_id = r.grammar_id AND j.kind = 'import' AND j.state = 'done'
        WHERE r.number = 1 AND r.message LIKE 'Import %'
        GROUP BY r.grammar_id HAVING count(j.id) <> 1""",
    "a finished run has a result for each sentence": """
        SELECT r.id FROM regression_run r JOIN jobs_job j ON j.id = r.job_id
        LEFT JOIN regression_result s ON s.run_id = r.id AND s.outcome <> 'pending'
        WHERE j.state = 'done' GROUP BY r.id, j.total, j.done
        HAVING count(s.id) <> j.total OR j.done <> j.total""",
    "a crashed sentence has a reason": """
        SELECT id FROM regression_result WHERE outcome = 'crashed' AND message = ''""",
    # No result is counted twice.
    "nothing is recorded twice": """
        SELECT what, id FROM faults_record GROUP BY what, id HAVING count(*) > 1""",
    "a run never counts more results than it has": """
        SELECT id FROM faults_record WHERE what = 'overcount'""",
    "nobody is told of a regression twice": """
        SELECT min(id) FROM teams_notification WHERE text LIKE '%regressed%'
        GROUP BY grammar_id, user_id, text HAVING count(*) > 1""",
}

# The tables show only the last write, so triggers keep a record of each.
_RECORDED = {
    "result": ("UPDATE OF outcome", "regression_result", "true"),
    "finish": ("UPDATE OF state", "jobs_job", "new.state = 'done'"),
    "overcount": (
        "UPDATE OF done",
        "jobs_job",
        "new.kind = 'run' AND new.stage = 'Parsing' AND new.done > new.total",
    ),
}


class Invariants:
    """The rules, and all that the site has acknowledged to the clients that it `watch`es."""

    def __init__(self, database):
        self._database, self._promised = database, {}
        database.rows("CREATE TABLE faults_record (what text, id bigint)")
        for what, where in _RECORDED.items():
            record = f"INSERT INTO faults_record VALUES ('{what}', new.id)"
            database.add_trigger(f"record_{what}", *where, record)

    def watch(self, client):
        client.http.event_hooks["response"].append(self._note)
        return client

    def forget(self):
        self._promised.clear()
        self._database.rows("DELETE FROM faults_record")

    def _note(self, reply):
        route = re.fullmatch(r"/api/v1/(?:grammars/(\d+)/at/\w+/)?(\w+)/(\d+/)?", reply.url.path)
        if not (route and reply.is_success) or reply.request.method == "GET":
            return
        reply.read()
        grammar, what, has_id = route.groups()
        if what == "trees" and has_id and reply.request.method == "PUT":
            row = reply.json()
            self._promised[f"save {row['tree']['comment']} of {grammar}"] = (
                f'grammars_version WHERE grammar_id = {grammar} AND "row" = {row["id"]} '
                f"AND etag = '{row['etag']}' AND content LIKE '%{row['tree']['comment']}%'"
            )
        elif what == "commit":
            made = reply.json()
            self._promised[f"revision {made['number']} of {grammar}"] = (
                f"grammars_revision WHERE grammar_id = {grammar} "
                f"AND number = {made['number']} AND message = '{made['message']}'"
            )
        elif what in ("imports", "exports", "conversions"):
            job = reply.json()["id"]
            self._promised[f"job {job}"] = f"jobs_job WHERE id = {job}"

    def broken(self):
        """The names of the rules that are broken, and of what was acknowledged and is lost."""
        queries = RULES | {
            f"{name} is there": f"SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM {where})"
            for name, where in self._promised.items()
        }
        # One statement, so that it sees one state of the database.
        each = (f"SELECT '{name}' WHERE EXISTS ({query})" for name, query in queries.items())
        return {name for (name,) in self._database.rows(" UNION ".join(each))}

    def check(self):
        """Let the jobs end, and then hold the site to every rule."""
        eventually(lambda: not self._database.rows(f"SELECT id FROM jobs_job WHERE {_ACTIVE}"))
        assert self.broken() == set()
