"""Jobs as the API shows them."""

import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Generic, Literal, TypeVar, cast

from rental.views.shapes import ConversionReport
from rental_server.api.errors import ApiError, Refusal
from rental_server.jobs import models

Result = TypeVar("Result")
JobState = Literal["queued", "running", "done", "failed", "errored", "cancelled"]


@dataclass
class Job:
    """`done` of `total` counts within the `stage`. `file` names what there is to download.

    `notes` say how an import was read, or what an export could not hold.
    A job has `failed` if its input was at fault, and `errored` if the server was.
    """

    id: int
    kind: str
    state: JobState
    stage: str
    done: int
    total: int
    error: ApiError | None
    grammar: int | None
    draft: int | None
    file: str | None
    report: ConversionReport | None
    notes: list[str]
    created: datetime
    finished: datetime | None


@dataclass
class Live(Generic[Result]):
    """A worker's answer. While `result` is null, the same request joins the same job."""

    job: Job
    result: Result | None

    @property
    def pending(self) -> bool:
        return self.result is None


def show_job(job: models.Job) -> Job:
    told = _told(job)
    return Job(
        id=job.pk,
        kind=job.kind,
        state=cast(JobState, job.state),
        stage=job.stage,
        done=job.done,
        total=job.total,
        error=ApiError(**json.loads(job.error)) if job.error else None,
        grammar=job.grammar_id,
        draft=told.get("draft"),
        file=job.file_name or None,
        report=json.loads(job.result) if job.kind == "convert" and job.result else None,
        notes=told.get("notes", []),
        created=job.created,
        finished=job.finished,
    )


def _told(job: models.Job) -> dict[str, Any]:
    """The result of an import or an export. That of an older import is just its draft."""
    is_told = job.result and job.kind.startswith(("import", "export"))
    result = json.loads(job.result) if is_told else {}
    return result if isinstance(result, dict) else {"draft": result}


def show_live(job: models.Job) -> Live[Any]:
    if job.state == models.State.CANCELLED:
        raise Refusal(409, "cancelled", "the job was cancelled")
    if job.error:
        raise Refusal(422 if job.state == models.State.FAILED else 500, **json.loads(job.error))
    return Live(show_job(job), json.loads(job.result) if job.result else None)
