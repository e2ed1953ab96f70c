import secrets

from django.conf import settings
from django.core.exceptions import SuspiciousFileOperation
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.views.decorators.http import require_safe
from django.views.static import serve

from rental_server.web.policy import CONTENT_SECURITY_POLICY

# As in frontend/vite.config.ts.
_NONCE_MARK = b"RENTAL-NONCE"


@require_safe
def front_end(request: HttpRequest, path: str) -> HttpResponseBase:
    """A built file, or else the one page, whose script draws whatever the path names."""
    is_asset = path.startswith("assets/")
    try:
        response = _page() if path == "index.html" else serve(request, path, str(settings.WEB_DIR))
    except (Http404, SuspiciousFileOperation, OSError, ValueError):
        if is_asset:
            raise Http404 from None
        response = _page()
    # The names of assets hold a hash of their content.
    response["Cache-Control"] = "max-age=31536000, immutable" if is_asset else "no-cache"
    return response


def _page() -> HttpResponse:
    try:
        page = (settings.WEB_DIR / "index.html").read_bytes()
    except FileNotFoundError:
        message = "The front end is not built. In a checkout, `make run` builds it."
        return HttpResponse(message, status=503, content_type="text/plain")
    nonce = secrets.token_hex(16)
    headers = {"Content-Security-Policy": CONTENT_SECURITY_POLICY.format(nonce=nonce)}
    return HttpResponse(page.replace(_NONCE_MARK, nonce.encode()), headers=headers)
