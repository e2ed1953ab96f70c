import mimetypes

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from rest_framework.decorators import action

from rental_server.api.errors import not_found
from rental_server.api.paging import Id, Page, PageQuery, page
from rental_server.api.typed import Routes, typed
from rental_server.jobs import models, services
from rental_server.jobs.shapes import Job, show_job


class JobQuery(PageQuery):
    grammar: Id | None = None
    active: bool = False


class JobRoutes(Routes):
    @typed()
    def list(self, query: JobQuery) -> Page[Job]:
        """The user's imports, exports, conversions and runs, newest first."""
        jobs = models.Job.objects.filter(owner=self.user, key="").order_by("-pk")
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

    def _job(self, pk: int) -> models.Job:
        if job := models.Job.objects.filter(owner=self.user, pk=pk).first():
            return job
        raise not_found("job")
