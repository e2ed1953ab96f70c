"""What stands between a draft and the grammar's next revision."""

from dataclasses import dataclass
from typing import Literal

from rental_server.grammars.models import Draft
from rental_server.grammars.snapshots import Snapshot
from rental_server.reviews import suites
from rental_server.reviews.models import Decision
from rental_server.teams.access import approvals_needed, members_of
from rental_server.teams.roles import Role


@dataclass
class Blocker:
    code: Literal["approvals", "changes_requested", "behind", "suites", "regressions"]
    message: str


def standing_decisions(draft: Draft) -> list[Decision]:
    """The last decision of each person who is still a reviewer, if the draft is as they saw it."""
    reviewers = members_of(draft.grammar, Role.REVIEWER)
    made = Decision.objects.filter(review__draft=draft, step=draft.step, author__in=reviewers)
    last = {each.author_id: each for each in made.select_related("author").order_by("pk")}
    return list(last.values())


def blockers(draft: Draft) -> list[Blocker]:
    decisions = standing_decisions(draft)
    found = [
        Blocker("changes_requested", f"{each.author} has requested changes")
        for each in decisions
        if not each.approves
    ]
    given = sum(each.approves for each in decisions)
    if given < (needed := approvals_needed(draft.grammar, draft.author)):
        found.append(Blocker("approvals", f"approvals: {given} of {needed}"))
    if draft.grammar.regressions_block:
        found += _regression_blockers(draft)
    return found


def _regression_blockers(draft: Draft) -> list[Blocker]:
    if draft.base != draft.grammar.head:
        return [Blocker("behind", "the draft must be brought up to date, and its suites run again")]
    at = Snapshot.of(draft)
    counts = [each.regressions for each in suites.stored(at.base, at)]
    if total := sum(count or 0 for count in counts):
        return [Blocker("regressions", f"sentences that regress: {total}")]
    if None in counts:
        return [Blocker("suites", "the suites have not all been run on the draft as it is")]
    return []
