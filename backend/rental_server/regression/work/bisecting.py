"""Finding the revision that broke each sentence, by bisecting for all of them at once."""

from dataclasses import asdict

from rental.compare.verdicts import REGRESSIONS, verdict
from rental_server.grammars.snapshots import Snapshot
from rental_server.grammars.work.loading import load
from rental_server.jobs.running import Attempt
from rental_server.regression.models import Result, Run
from rental_server.regression.verdicts import Record
from rental_server.regression.work.parsing import Recorder


def breaking_revisions(
    attempt: Attempt, run: Run, regressed: dict[Result, Record]
) -> dict[Result, int]:
    """For each result, a revision at which it is broken, and was not at the one before.

    `regressed` has what each was in the earlier run. Only runs on revisions can tell.
    """
    against = run.against
    if not against or run.draft_id or against.draft_id or against.revision == run.revision:
        return {}
    found: dict[Result, int] = {}

    def divide(results: list[Result], revision: int) -> tuple[list[Result], list[Result]]:
        """Those that are broken at a revision, and the others."""
        attempt.arguments["middle"] = asdict(Snapshot(run.grammar_id, revision))
        recorder = Recorder(load(attempt, "middle"), run)
        broken, whole = list[Result](), list[Result]()
        for result in results:
            attempt.progress("Finding what broke them", len(found), len(regressed))
            fields = recorder.record(result)
            now = Record(
                fields.get("count"), fields.get("fingerprint", ""), fields.get("preferred")
            )
            is_broken = verdict(result.starred, regressed[result], now) in REGRESSIONS
            (broken if is_broken else whole).append(result)
        return broken, whole

    suspects = list(regressed)
    if suspects and against.engine != run.engine:
        # What an upgrade of the parser broke is no revision's fault.
        _, suspects = divide(suspects, against.revision)
    spans = [(against.revision, run.revision, suspects)]
    while spans:
        good, bad, results = spans.pop()
        if not results or bad - good == 1:
            found |= dict.fromkeys(results, bad)
            continue
        middle = (good + bad) // 2
        broken, whole = divide(results, middle)
        spans += [(good, middle, broken), (middle, bad, whole)]
    return found
