"""Seeded random requests to every route, held against the schema. RENTAL_API_RUNS sends more."""

import json
import os
from random import Random
from urllib.parse import parse_qsl, urlencode

from rental import formats
from tests.server.client import SCHEMA, body_validator, check_answer, described_route
from tests.server.random_requests import changed
from tests.server.routes import API, AT, ROUTES, filled, send
from tests.server.scene import personal, scene
from tests.support.files import write_folder

RUNS = int(os.environ.get("RENTAL_API_RUNS", 2))
# Each of these would hash a password, and use up the guesses that other tests need.
_WITH_PASSWORDS = tuple(API + name for name in ("session/", "account/", "join/"))


def is_forgiven(fault):
    """A number as text is taken for what it means. A tree may lack what an answer always has."""
    of_a_tree = fault.schema.get("title") in ("Tree", "Node")
    return fault.validator in ("type", "anyOf") or (fault.validator == "required" and of_a_tree)


def attempt(client, random, route, ids):
    """Sends one changed request, and gives its status."""
    path, _, query = filled(route.path, ids).partition("?")
    query, body = dict(parse_qsl(query)), filled(route.body, ids)
    operation = SCHEMA["paths"][described_route(path)][route.method.lower()]
    asked = {p["name"]: p["schema"] for p in operation.get("parameters", ()) if p["in"] == "query"}
    kind, content = next(iter(operation.get("requestBody", {}).get("content", {"": {}}).items()))
    if content and not (asked and random.random() < 0.3):
        body = changed(random, body or {}, content["schema"])
    elif asked:
        query = changed(random, query, {"properties": asked})
    else:
        return None

    def as_form(fields):
        pairs = fields.items() if isinstance(fields, dict) else ()
        return {name: str(value).encode(errors="surrogatepass") for name, value in pairs}

    is_form = kind == "multipart/form-data"
    options = {"content": json.dumps(body)} if content else {}
    if is_form:
        options = {"data": as_form(body), "files": {"file": route.file}}
    if route.method == "PUT" and route.path.startswith(AT):
        options["etag"] = client.http.get(path).headers.get("ETag", "none")
    address = f"{path.removeprefix('/api/v1')}?{urlencode(as_form(query))}"
    reply = client.send(route.method, address, **options)
    said = f"{route.method} {address} {body!r:.1000}: {reply.text[:300]}"
    assert reply.status_code < 500, said
    check_answer(reply)
    if content and not is_form:
        faults = body_validator(content["schema"]).iter_errors(body)
        assert reply.is_client_error or all(map(is_forgiven, faults)), said
    return reply.status_code


def test_any_request_gets_an_answer_that_the_schema_describes(
    author, colleague, stranger, server, tmp_path
):
    random = Random(len(server.processes) + RUNS)
    grammar, ids = scene(author, colleague, stranger)
    ids |= personal(author, author)
    statuses = set()
    for route in ROUTES:
        if not route.path.startswith(("/api/schema/", *_WITH_PASSWORDS)):
            statuses |= {attempt(author, random, route, ids) for _ in range(RUNS)}
        if route.path.endswith("/update/"):
            # Whatever was accepted into the draft can be exported and read again.
            export = grammar.at(ids["draft"]).post("exports/")
            formats.load(write_folder(tmp_path, {"a.zip": grammar.download(export)}) / "a.zip")
        if route.method == "POST" and route.path.endswith("/submit/"):
            send(author, route, ids)
    assert statuses >= {200, 201, 400}
    jobs = [author.ended(job) for job in author.list("/jobs/", grammar=grammar.id)]
    assert [job for job in jobs if job["state"] == "errored"] == []
    author.call("DELETE", grammar.home)
