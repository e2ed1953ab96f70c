"""Compose's web process behind a real proxy that speaks TLS."""

import secrets
import ssl
import threading
from contextlib import closing
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest
import trustme

from tests.server.client import PASSWORD
from tests.support.hosting import frozen_site, serving

CLIENT = "127.0.0.7"


class Forwarder(BaseHTTPRequestHandler):
    """Like nginx as it comes, it does not pass on the Host that it was asked for."""

    def forward(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = {name: value for name, value in self.headers.items() if name != "Host"}
        clients = filter(None, [headers.get("X-Forwarded-For"), self.client_address[0]])
        headers |= {"X-Forwarded-For": ", ".join(clients), "X-Forwarded-Proto": "https"}
        with closing(HTTPConnection(self.server.upstream)) as upstream:
            upstream.request(self.command, self.path, body, headers)
            reply = upstream.getresponse()
            self.send_response_only(reply.status)
            for name, value in reply.getheaders():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(reply.read())

    do_GET = do_POST = forward


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    with ThreadingHTTPServer(("127.0.0.1", 0), Forwarder) as proxy:
        proxy.socket = tls.wrap_socket(proxy.socket, server_side=True)
        site = frozen_site(
            tmp_path_factory.mktemp("proxied"),
            RENTAL_URL=f"https://127.0.0.1:{proxy.server_port}",
            RENTAL_PROXIES="1",
            RENTAL_LOG_LEVEL="info",
            RENTAL_SECRET_KEY=secrets.token_hex(32),
        )
        site.url, site.trust = site.environment["RENTAL_URL"], ssl.create_default_context()
        authority.configure_trust(site.trust)
        site.link = site.output("rental", "user", "link", "author")
        with serving(site) as site.inner:
            proxy.upstream = site.inner.removeprefix("http://")
            threading.Thread(target=proxy.serve_forever, args=[0.05], daemon=True).start()
            yield site
            proxy.shutdown()


@pytest.fixture
def browser(site):
    transport = httpx.HTTPTransport(verify=site.trust, local_address=CLIENT)
    options = {"trust_env": False, "timeout": 120, "headers": {"Origin": site.url}}
    with httpx.Client(base_url=f"{site.url}/api/v1/", transport=transport, **options) as client:
        yield client


def post(browser, path, body, **headers):
    browser.get("session/")
    return browser.post(
        path, json=body, headers={"X-CSRFToken": browser.cookies["csrftoken"]} | headers
    )


def test_djangos_deployment_check_is_clean(site):
    report = site.output("python", "manage.py", "check", "--deploy", "--fail-level=WARNING")
    assert report == "System check identified no issues (0 silenced)."


def test_links_and_cookies_stay_with_tls(site, browser):
    assert site.link.startswith(f"{site.url}/sign-in/")
    reply = browser.get(site.link)
    assert str(reply.next_request.url).startswith(f"{site.url}/")
    assert reply.headers["Strict-Transport-Security"].startswith("max-age=2592000")
    assert browser.get("session/").json()["user"]["name"] == "author"
    assert [cookie.secure for cookie in browser.cookies.jar] == [True, True]
    invitation = post(browser, "grammars/1/invitations/", {"role": "viewer"}).json()
    assert invitation["link"].startswith(f"{site.url}/join/")


def test_a_password_signs_in_and_only_the_sites_own_pages_can_write(site, browser):
    assert post(browser, "session/", {"name": "author", "password": PASSWORD}).is_success
    new = {"name": "Behind a proxy", "start": "empty"}
    assert browser.post("grammars/", json=new).status_code == 403
    for origin in ("https://example.org", site.url.replace("https", "http")):
        assert post(browser, "grammars/", new, Origin=origin).status_code == 403
    assert post(browser, "grammars/", new).status_code == 201


def test_the_log_has_the_client_that_the_proxy_saw(site, browser):
    headers = {"X-Forwarded-For": "192.0.2.1", "X-Request-ID": "from-the-proxy"}
    assert browser.get("session/", headers=headers).headers["X-Request-ID"] == "from-the-proxy"
    [line] = [each for each in site.log.read_text().splitlines() if "from-the-proxy" in each]
    assert f": {CLIENT} GET /api/v1/session/ 200" in line


def test_only_what_the_proxy_took_without_tls_is_redirected(site):
    with httpx.Client(base_url=site.inner, trust_env=False, timeout=120) as inside:
        moved = inside.get("/g/1?x=2", headers={"X-Forwarded-Proto": "http"})
        assert (moved.status_code, moved.headers["Location"]) == (301, f"{site.url}/g/1?x=2")
        assert inside.get("/health/ready").status_code == 200
