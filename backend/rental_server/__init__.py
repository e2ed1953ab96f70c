"""RenTAL's server: the Django project, its API and its Celery workers."""
