"""The API's limits, on a server whose every process has a cap on its memory."""

import time

import pytest

from rental import limits
from rental.formats import native
from tests.limits import oversized
from tests.limits.oversized import MEGABYTE, chained_equations
from tests.server.client import PASSWORD, Client
from tests.server.scene import ENTRY, node, tree
from tests.support import build, servers
from tests.support.files import zipped

REQUESTS_PER_MINUTE = 120
CAP = ["prlimit", f"--data={1024 * MEGABYTE}"]


class Patient(Client):
    """Waits when it has sent too many requests."""

    def send(self, *arguments, **options):
        while "requests a minute" in (reply := super().send(*arguments, **options)).text:
            time.sleep(int(reply.headers["Retry-After"]))
        return reply


@pytest.fixture(scope="module")
def site(tmp_path_factory, mailbox):
    variables = {"RENTAL_REQUESTS_PER_MINUTE": str(REQUESTS_PER_MINUTE)}
    folder = tmp_path_factory.mktemp("capped")
    with servers.embedded(folder, prefix=CAP, RENTAL_EMAIL_URL=mailbox.url, **variables) as server:
        yield server


@pytest.fixture(scope="module")
def user(site):
    return Patient(site.link).new_grammar("empty")


def deep(depth):
    return node("S", "inner", deep(depth - 1)) if depth > 1 else node("V", "anchor")


def wide(nodes, kind):
    return node("S", "inner", node("V", "anchor"), *[node("a", kind)] * (nodes - 2))


@pytest.mark.parametrize(
    ("changes", "most", "cause"),
    [
        (lambda n: {"root": deep(n)}, limits.MAX_TREE_DEPTH, limits.TOO_DEEP),
        (lambda n: {"root": wide(n, "empty")}, limits.MAX_TREE_NODES, limits.TOO_MANY_NODES),
        (lambda n: {"root": wide(n + 1, "word")}, limits.MAX_TREE_ENTRIES, limits.TOO_MANY_ENTRIES),
        (lambda n: {"equations": chained_equations(n, "N")}, limits.MAX_NESTING, limits.TOO_NESTED),
    ],
    ids=["depth", "nodes", "entries", "nesting"],
)
def test_a_tree_is_saved_up_to_a_limit_and_no_further(changes, most, cause, user):
    family = user.post("families/", {"name": cause})["id"]

    def sent(path, size):
        return user.send("POST", path, {"tree": tree(cause) | changes(size), "family": family})

    for path in ("trees/", "preview/"):
        reply = sent(path, most + 1)
        assert (reply.is_client_error, cause in reply.text) == (True, True), reply.text[:300]
    assert sent("trees/", most).status_code == 201


def test_text_and_json_beyond_a_limit_are_refused(user):
    longest = {"sentence": "x" * limits.MAX_SENTENCE_LENGTH}
    assert user.live("parse/", longest)["total"] == "0"
    too_long = user.post("parse/", {"sentence": longest["sentence"] + "x"}, 400)
    assert "5000 characters" in too_long["message"]
    for text, cause in (
        (oversized.deep_tree(20_000), limits.TOO_DEEP),
        (oversized.wide_tree(20_000), limits.TOO_MANY_NODES),
    ):
        assert user.post("/notation/tree/", {"text": f"tree t\n  {text}"}, 422)["message"] == cause
    words = ENTRY | {"slots": ENTRY["slots"] * 101}
    assert limits.TOO_MANY_WORDS in user.post("entries/", words, 400)["message"]
    suite = {"name": "Long", "text": "a\n" * 20_001}
    assert limits.TOO_MANY_SENTENCES in user.post(f"{user.home}suites/", suite, 422)["message"]
    nested = user.call("POST", "trees/", status=400, content="[" * MEGABYTE)
    assert "nested too deeply" in nested["message"]
    large = user.call("POST", "trees/", status=413, content=" " * 3 * MEGABYTE)
    assert large["message"] == "a request may have 2.5 MB at most"


def test_an_upload_beyond_a_limit_is_refused_and_the_worker_lives_on(user):
    large = user.upload("large.zip", bytes(102 * MEGABYTE), 413)
    assert large["message"] == "an upload may have 100 MB at most"
    loose = [("file", (f"{number}.family", b"x")) for number in range(101)]
    many = user.call("POST", "/imports/", status=413, files=loose)
    assert many["message"] == "an upload may have 100 files at most; pack them as a zip"
    job = user.ended(user.upload("zeros.tgz", oversized.compressed_zeros(4000)))
    assert (job["state"], job["error"]["message"]) == (
        "failed",
        "zeros.tgz: is larger than 256 MB unpacked",
    )
    cyclic = build.grammar(build.tree("t", "(S V<>)", "S:<a> = S:<a b>"))
    job = user.ended(user.upload("cyclic.zip", zipped(native.files(cyclic))))
    [note] = job["notes"]
    assert note.startswith("families/loose.family, line 3: tree t: the equations make a structure")


def test_guesses_from_one_address_are_limited_whatever_the_name(site):
    visitor = Patient(url=site.link.partition("/sign-in/")[0])
    # A header that anyone can write must not make a new address.
    for number in range(200):
        visitor.http.headers["X-Forwarded-For"] = f"192.0.2.{number}"
        reply = visitor.send("POST", "/account/password-reset/", {"name": f"n{number}"})
        if not reply.is_success:
            break
    assert (number >= 50, reply.status_code) == (True, 429)
    guess = {"name": "author", "password": PASSWORD}
    # One guess comes back every ten seconds.
    replies = (visitor.send("POST", "/session/", guess).text for _ in range(5))
    assert any("from your address" in text for text in replies)


def test_one_client_s_requests_are_limited_and_another_s_are_not(site, user):
    visitor = Client(url=user.url)
    replies = (visitor.send("GET", "/session/") for _ in range(20 * REQUESTS_PER_MINUTE))
    refused = next(reply for reply in replies if not reply.is_success)
    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "1")
    assert "more than 120 requests a minute" in refused.json()["message"]
    assert user.get("/session/")["user"]["name"] == "author"


def test_a_user_has_only_so_many_unfinished_jobs(site, user):
    site.python(
        "from datetime import timedelta; from django.utils.timezone import now\n"
        "from rental_server.jobs.models import Job\n"
        "heard = now() + timedelta(days=1)\n"
        "fields = dict(kind='export', owner_id=1, arguments={}, state='running', heartbeat=heard)\n"
        "Job.objects.bulk_create(Job(**fields) for _ in range(200))"
    )
    assert "200 unfinished jobs" in user.post("exports/", status=429)["message"]
    user.post(f"/jobs/{user.list('/jobs/', limit=1)[0]['id']}/cancel/")
    user.post("exports/", status=202)
