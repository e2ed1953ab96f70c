"""Work done by Celery workers, each piece of it a row."""
