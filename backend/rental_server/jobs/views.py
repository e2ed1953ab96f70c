import mimetypes

from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from rest_framework.decorators import action

from rental_server.api.errors import not_found
from rental_server.api.paging import Id, Page, PageQuery, page
from rental_server.api.typed import Routes, typed
from rental_server.jobs import models, services
from rental_server.jobs.kinds import MAIL
from rental_server.jobs.shapes import Job, show_job
from rental_server.teams.access import grammars_of, require, role_of
from rental_server.teams.roles import Role


class JobQuery(PageQuery):
    grammar: Id | None = None
    active: bool = False


class JobRoutes(Routes):
    @typed()
    def list(self, query: JobQuery) -> Page[Job]:
        """The user's imports, exports, conversions and runs, newest first."""
        jobs = self._jobs().filter(owner=self.user, key="").order_by("-pk")
        if query.grammar is not None:
            jobs = jobs.filter(grammar=query.grammar)
        if query.active:
            jobs = jobs.filter(state__in=models.ACTIVE)
        return page(jobs, query, show_job)

    @typed()
    def retrieve(self, pk: int) -> Job:
        return show_job(self._job(pk))

    @action(["post"], detail=True)
    @typed()
    def cancel(self, pk: int) -> Job:
        """Stop the job. One that has ended stays as it is."""
        job = self._job(pk)
        if job.grammar and job.owner != self.user:
            require(role_of(self.user, job.grammar), Role.AUTHOR, job.grammar)
        services.cancel(job)
        return show_job(job)

    @action(["get"], detail=True)
    @typed()
    def file(self, pk: int) -> HttpResponse:
        """Download what the job made. It is kept for a week."""
        job = self._job(pk)
        file = models.JobFile.objects.filter(job=job).first() if job.file_name else None
        if file is None:
            raise not_found("file")
        headers = {"Content-Disposition": content_disposition_header(True, job.file_name)}
        content_type = mimetypes.guess_type(job.file_name)[0]
        return HttpResponse(bytes(file.content), content_type=content_type, headers=headers)

    def _jobs(self) -> QuerySet[models.Job]:
        visible = Q(grammar=None, owner=self.user) | Q(grammar__in=grammars_of(self.user))
        return models.Job.objects.filter(visible).exclude(kind__in=MAIL)

    def _job(self, pk: int) -> models.Job:
        if job := self._jobs().filter(pk=pk).first():
            return job
        raise not_found("job")
