"""A client of the API, which holds every answer against frontend/openapi.json."""

import json
import re
import uuid
from copy import copy
from functools import cache

import httpx
from jsonschema import Draft202012Validator

from tests.support.servers import eventually
from tests.support.shared import PROJECT

PASSWORD = "three quiet anchors"
SCHEMA = json.loads((PROJECT / "frontend" / "openapi.json").read_text(encoding="utf-8"))
_PATTERNS = {
    path: re.compile(re.sub(r"\{\w+\}", r"\\d+", path.replace("{ref}", r"\w+")))
    for path in SCHEMA["paths"]
}


@cache
def _validator(path, method, status):
    responses = SCHEMA["paths"][path][method]["responses"]
    described = responses[str(status) if status < 400 else "default"]
    return body_validator(described["content"]["application/json"]["schema"])


def body_validator(shape):
    return Draft202012Validator({**shape, "components": SCHEMA["components"]})


def described_route(path):
    return next(name for name, each in _PATTERNS.items() if each.fullmatch(path))


def check_answer(reply):
    if reply.status_code != 204:
        route, method = described_route(reply.url.path), reply.request.method.lower()
        _validator(route, method, reply.status_code).validate(reply.json())


class Client:
    """Paths count from `prefix`, or from /api/v1/ if they start with a slash."""

    def __init__(self, link=None, url=None):
        self.url = url or link.partition("/sign-in/")[0]
        self.http = httpx.Client(base_url=self.url, trust_env=False, timeout=120)
        self.prefix = ""
        if link:
            self.http.get(link)
        self.get("/session/")

    def send(self, method, path, body=None, etag=None, **options):
        headers = {"X-CSRFToken": self.http.cookies.get("csrftoken", "")}
        headers |= {"If-Match": etag} if etag else {}
        headers |= {"Content-Type": "application/json"} if "content" in options else {}
        full = f"/api/v1{path}" if path.startswith("/") else f"/api/v1/{self.prefix}{path}"
        return self.http.request(method, full, json=body, headers=headers, **options)

    def call(self, method, path, body=None, status=None, **options):
        """The answer's JSON. It must have this `status`, or else one of success."""
        reply = self.send(method, path, body, **options)
        assert reply.status_code == status if status else reply.is_success, reply.text
        check_answer(reply)
        return None if reply.status_code == 204 else reply.json()

    def get(self, path, status=None, **query):
        return self.call("GET", path, status=status, params=query)

    def post(self, path, body=None, status=None):
        return self.call("POST", path, body, status)

    def list(self, path, **query):
        return self.get(path, **{"limit": 2000} | query)["results"]

    def names(self, path, field="name", **query):
        return [row[field] for row in self.list(path, **query)]

    def live(self, path, body=None, **query):
        def ask():
            answer = self.post(path, body) if body else self.get(path, **query)
            return answer if answer["result"] is not None else None

        return eventually(ask)["result"]

    def job_once(self, job, check):
        return eventually(lambda: check(now := self.get(f"/jobs/{job['id']}/")) and now)

    def ended(self, job):
        return self.job_once(job, lambda now: now["finished"])

    def download(self, job):
        assert self.ended(job)["state"] == "done"
        return self.send("GET", f"/jobs/{job['id']}/file/").raise_for_status().content

    def upload(self, file_name, content, status=202, **form):
        files = {"file": (file_name, content)}
        return self.call("POST", "/imports/", status=status, files=files, data=form)

    def new_grammar(self, start="sample"):
        return self.open(self.post("/grammars/", {"name": unique(), "start": start})["id"])

    def open(self, grammar, ref="work"):
        opened = copy(self)
        opened.id, opened.home = grammar, f"/grammars/{grammar}/"
        opened.prefix = f"grammars/{grammar}/at/{ref}/"
        return opened

    def at(self, ref):
        return self.open(self.id, ref)

    def invitation(self, role):
        return self.post(f"{self.home}invitations/", {"role": role})["link"].rpartition("/")[2]

    def invite(self, other, role):
        """This grammar as `other` sees it, once a member."""
        return other.open(other.post("/join/", {"token": self.invitation(role)})["id"])

    def sign_up(self, role, **account):
        """This grammar as a new user sees it."""
        account = {"name": unique(), "password": PASSWORD} | account
        newcomer = Client(url=self.url)
        newcomer.post("/join/", {"token": self.invitation(role), "account": account})
        return newcomer.open(self.id)

    def row(self, path, name):
        """The whole row of this name, from `trees/`, `families/`, `entries/` and so on."""
        field = {"entries/": "index", "defaults/": "index", "forms/": "form"}.get(path, "name")
        found = next(row for row in self.list(path, q=name) if row[field] == name)
        return self.get(f"{path}{found['id']}/")

    def save(self, path, row, status=None, **changes):
        body = {"tree": row["tree"] | changes} if path == "trees/" else row | changes
        own = path if path == "settings/" else f"{path}{row['id']}/"
        return self.call("PUT", own, body, status, etag=row["etag"])

    def patch(self, path, row, status=None, **changes):
        return self.call("PATCH", f"{path}{row['id']}/", changes, status)

    def delete(self, path, row):
        return self.call("DELETE", f"{path}{row['id']}/")

    def commit(self, message="A change", status=None):
        return self.post("commit/", {"message": message}, status)

    def count(self, sentence):
        return int(self.live("parse/", {"sentence": sentence, "limit": 0})["total"])


def unique():
    return f"n{uuid.uuid4().hex[:10]}"
