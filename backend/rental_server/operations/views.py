"""What the site's workers are doing, for the owners of its grammars."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django.db.models import Q
from django.utils import timezone

from rental_server.api.typed import Routes, typed
from rental_server.jobs.kinds import MAIL, QUEUES
from rental_server.jobs.models import ACTIVE, Job, State
from rental_server.operations.health import broker_answers
from rental_server.operations.models import Presence
from rental_server.teams.access import forbidden, grammars_of
from rental_server.teams.models import Member
from rental_server.teams.roles import Role

MOST_JOBS = 50


@dataclass
class QueueStatus:
    """`processes` are those of live workers. The longest wait among its jobs is `waited` s."""

    name: str
    processes: int
    running: int
    waiting: int
    waited: float


@dataclass
class WorkerStatus:
    """A beat has no queues. `silent` is the seconds since it was last heard of."""

    name: str
    queues: list[str]
    processes: int
    alive: bool
    silent: float
    started: datetime


@dataclass
class JobStatus:
    id: int
    kind: str
    queue: str
    state: Literal["queued", "running"]
    grammar: int | None
    grammar_name: str | None
    user: str
    stage: str
    done: int
    total: int
    created: datetime


@dataclass
class SiteStatus:
    """Queues count everyone's jobs. `jobs` lists the oldest of those in the user's grammars."""

    broker: bool
    queues: list[QueueStatus]
    workers: list[WorkerStatus]
    jobs: list[JobStatus]


class StatusRoutes(Routes):
    @typed()
    def retrieve(self) -> SiteStatus:
        """Workers, queues and jobs under way. For anyone who owns a grammar."""
        if not Member.objects.filter(user=self.user, role=Role.OWNER).exists():
            raise forbidden("workers and queues are shown to the owners of grammars")
        workers = [_show_worker(each) for each in Presence.objects.order_by("queues", "name")]
        active = Job.objects.filter(state__in=ACTIVE).defer("result", "error").order_by("pk")
        visible = Q(grammar=None, owner=self.user) | Q(grammar__in=grammars_of(self.user))
        own = active.filter(visible).exclude(kind__in=MAIL).select_related("grammar", "owner")
        return SiteStatus(
            broker_answers(),
            [_show_queue(name, list(active), workers) for name in QUEUES],
            workers,
            [_show_job(job) for job in own[:MOST_JOBS]],
        )


def _queued_at(job: Job) -> datetime:
    # A run goes back to its queue after each turn. The sweep renews any heartbeat.
    return job.heartbeat if job.kind.startswith("run") else job.created


def _seconds_since(moment: datetime) -> float:
    return max(0.0, (timezone.now() - moment).total_seconds())


def _show_worker(row: Presence) -> WorkerStatus:
    queues = row.queues.split(",") if row.queues else []
    silent = _seconds_since(row.seen)
    return WorkerStatus(row.name, queues, row.processes, row.is_alive, silent, row.started)


def _show_queue(name: str, active: list[Job], workers: list[WorkerStatus]) -> QueueStatus:
    jobs = [job for job in active if job.queue == name]
    waiting = [job for job in jobs if job.state == State.QUEUED]
    return QueueStatus(
        name,
        processes=sum(each.processes for each in workers if each.alive and name in each.queues),
        running=len(jobs) - len(waiting),
        waiting=len(waiting),
        waited=max((_seconds_since(_queued_at(job)) for job in waiting), default=0),
    )


def _show_job(job: Job) -> JobStatus:
    return JobStatus(
        id=job.pk,
        kind=job.kind,
        queue=job.queue,
        state="queued" if job.state == State.QUEUED else "running",
        grammar=job.grammar_id,
        grammar_name=job.grammar.name if job.grammar else None,
        user=job.owner.username,
        stage=job.stage,
        done=job.done,
        total=job.total,
        created=job.created,
    )
