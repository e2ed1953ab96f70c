"""A real `rental serve`, with its workers, and a signed-in client of its API."""

import io
import json
import tempfile
import time
import urllib.error
import urllib.request
import uuid
import zipfile
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import urlsplit

from tests.support.servers import embedded


def zipped(folder):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as writer:
        for path in sorted(folder.rglob("*")):
            writer.write(path, path.relative_to(folder.parent))
    return archive.getvalue()


class Site:
    def __init__(self, sign_in_link):
        self.url = f"http://{urlsplit(sign_in_link).netloc}"
        self._jar = CookieJar()
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(self._jar)
        )
        self._opener.open(sign_in_link).close()
        self.api("GET", "session/")

    @property
    def cookies(self):
        return {cookie.name: cookie.value for cookie in self._jar}

    def api(self, method, path, body=None, **headers):
        """The JSON that `/api/v1/<path>` answers. A refusal fails the test."""
        if isinstance(body, dict):
            body, headers["Content-Type"] = json.dumps(body).encode(), "application/json"
        headers["X-CSRFToken"] = self.cookies.get("csrftoken", "")
        request = urllib.request.Request(f"{self.url}/api/v1/{path}", body, headers, method=method)
        try:
            with self._opener.open(request) as response:
                return json.loads(response.read() or "null")
        except urllib.error.HTTPError as error:
            raise AssertionError(f"{method} {path}: {error.code} {error.read()}") from None

    def new_grammar(self, start, name=None):
        """The id of a new grammar, started from "sample" or "empty"."""
        name = name or f"Grammar {uuid.uuid4().hex[:6]}"
        return self.api("POST", "grammars/", {"name": name, "start": start})["id"]

    def import_grammar(self, folder):
        """The id of a grammar that a worker read from this folder."""
        boundary = uuid.uuid4().hex
        head = f'Content-Disposition: form-data; name="file"; filename="{folder.name}.zip"'
        form = f"--{boundary}\r\n{head}\r\n\r\n".encode() + zipped(folder)
        form += f"\r\n--{boundary}--\r\n".encode()
        content_type = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        return self.finish(self.api("POST", "imports/", form, **content_type))["grammar"]

    def finish(self, job):
        while job["state"] in ("queued", "running"):
            time.sleep(0.2)
            job = self.api("GET", f"jobs/{job['id']}/")
        assert job["state"] == "done", job
        return job


@contextmanager
def scratch_site():
    """A new site for a script, which is gone afterwards."""
    with tempfile.TemporaryDirectory() as folder, embedded(Path(folder)) as server:
        yield Site(server.link)
