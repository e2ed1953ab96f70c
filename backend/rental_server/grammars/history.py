"""Every state that a row has been in: in revisions, and at each save of the drafts behind them."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q

from rental_server.grammars.models import Edit, Revision, Version
from rental_server.grammars.snapshots import Snapshot, same


@dataclass
class Event:
    """`revision` is the first that has this state, if any has."""

    version: Version
    revision: int | None
    summary: str
    author: str
    created: datetime


def history(at: Snapshot, kind: str, row: int) -> list[Event]:
    """Oldest first."""
    led_here = Q(draft=None, since__lte=at.revision) | Q(draft__merged_as__lte=at.revision)
    if at.draft:
        led_here |= Q(draft=at.draft, since__lte=at.step)
    versions = Version.objects.filter(led_here, grammar=at.grammar, kind=kind, row=row)
    edits = Edit.objects.filter(
        draft__in=versions.values("draft"), step__in=versions.values("since")
    )
    revisions = Revision.objects.filter(grammar=at.grammar, number__in=versions.values("since"))
    edit_at = {(each.draft_id, each.step): each for each in edits.select_related("author")}
    revision_at = {each.number: each for each in revisions.select_related("author")}

    def order(version: Version) -> tuple[int, bool, int]:
        landed = version.draft.merged_as if version.draft else version.since
        return landed or at.revision + 1, version.draft is None, version.since

    events: list[Event] = []
    for version in sorted(versions.select_related("draft"), key=order):
        if version.draft:
            edit = edit_at[version.draft.pk, version.since]
            # A revision has no version of what it deleted.
            gone_in = version.draft.merged_as if version.deleted and not version.until else None
            events.append(Event(version, gone_in, edit.summary, edit.author.username, edit.created))
        elif events and same(events[-1].version, version):
            events[-1].revision = version.since
        else:
            made = revision_at[version.since]
            events.append(
                Event(version, made.number, made.message, made.author.username, made.created)
            )
    return events
