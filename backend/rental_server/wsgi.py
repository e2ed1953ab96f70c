"""The web process, for any WSGI server."""

from django.core.wsgi import get_wsgi_application

from rental_server.startup import configure

configure()
application = get_wsgi_application()
