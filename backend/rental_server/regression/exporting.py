"""The job that writes a finished run as an [incr tsdb()] profile."""

from dataclasses import replace

from rental.errors import RentalError
from rental.formats.runs import profile
from rental.progress import Limits
from rental_server.grammars.archives import as_download
from rental_server.grammars.work.loading import load
from rental_server.jobs.running import Attempt
from rental_server.regression.models import Run
from rental_server.regression.rows import file_stem_of, rows_of


def export_profile(attempt: Attempt) -> None:
    """A run keeps counts only, so the sentences that parsed are parsed again for their results."""
    run = Run.objects.select_related("grammar").filter(pk=attempt.arguments["run"]).first()
    if run is None:
        raise RentalError("the run was deleted meanwhile")
    rows, loaded = rows_of(run), load(attempt)
    unlike = []
    for done, row in enumerate(rows):
        attempt.progress("Parsing", done, len(rows))
        if row.count:
            answer = loaded.workbench.answer(row.item.text, limits=Limits(seconds=run.seconds))
            if answer.count == row.count:
                rows[done] = replace(row, readings=profile.readings_of(loaded.model, answer))
            else:
                unlike.append(row.item.id)
    notes = profile.profile_losses(rows)
    if unlike:
        notes.append(f"items that now parse otherwise have no results: {', '.join(unlike)}")
    place = f"{'a draft on ' * bool(run.draft_id)}revision {run.revision}"
    files = profile.profile_files(rows, f"{run.grammar.name} ({place})", run.job.created)
    attempt.finish({"notes": notes}, file=as_download(file_stem_of(run), files))
