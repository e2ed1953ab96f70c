"""The web process, for any WSGI server."""

from django.core.wsgi import get_wsgi_application

from rental_server.startup import configure, favour_short_requests

configure()
favour_short_requests()
application = get_wsgi_application()
