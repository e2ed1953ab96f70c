from django.conf import settings
from django.core.exceptions import SuspiciousFileOperation
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.views.decorators.http import require_safe
from django.views.static import serve

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "font-src 'self' data:; object-src 'none'; base-uri 'none'; frame-ancestors 'none'"
)


@require_safe
def front_end(request: HttpRequest, path: str) -> HttpResponseBase:
    """A built file, or else the one page, whose script draws whatever the path names."""
    is_asset = path.startswith("assets/")
    try:
        response = serve(request, path, str(settings.WEB_DIR))
    except (Http404, SuspiciousFileOperation, OSError, ValueError):
        if is_asset:
            raise Http404 from None
        response = _page()
    # The names of assets hold a hash of their content.
    response["Cache-Control"] = "max-age=31536000, immutable" if is_asset else "no-cache"
    response["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
    return response


def _page() -> HttpResponse:
    try:
        return HttpResponse((settings.WEB_DIR / "index.html").read_bytes())
    except FileNotFoundError:
        message = "The front end is not built. In a checkout, `make run` builds it."
        return HttpResponse(message, status=503, content_type="text/plain")
