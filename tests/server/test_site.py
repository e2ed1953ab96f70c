"""The site as a whole: its schema, its tables and its pages."""

from tests.server.client import SCHEMA, Client, unique
from tests.support.servers import Server, environment_of


def test_the_committed_schema_is_the_one_served(author):
    served = author.http.get("/api/schema/").json()
    assert served == SCHEMA, "frontend/openapi.json is out of date: see docs/api.md"


def test_the_migrations_match_the_models(tmp_path):
    server = Server(environment_of(tmp_path))
    report = server.output("python", "manage.py", "makemigrations", "--check", "--dry-run")
    assert report == "No changes detected"


def test_every_path_but_the_api_and_the_assets_is_the_page(author):
    http = Client(url=author.url).http
    for path in ("/", "/g/1/work/trees/7", "/g/1/work/a%00b", "/%2e%2e/server.log"):
        page = http.get(path)
        assert page.text == "<title>The page</title>"
        assert page.headers["Cache-Control"] == "no-cache"
    script = http.get("/assets/main-1a2b.js")
    assert script.text == "start()"
    assert "javascript" in script.headers["Content-Type"]
    assert http.get("/assets/gone.js").status_code == 404
    assert http.post("/api/v1/nothing/").json()["code"] == "not_found"


def test_a_grammar_is_renamed_and_deleted_with_all_it_has(author, grammar):
    other, name = author.new_grammar("empty"), unique()
    assert grammar.call("PATCH", grammar.home, {"name": name})["name"] == name
    assert other.call("PATCH", other.home, {"name": name}, 409)["code"] == "name_taken"
    grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Changed")
    job = grammar.ended(grammar.post("exports/"))
    grammar.call("DELETE", grammar.home)
    grammar.get("", 404)
    grammar.get(f"/jobs/{job['id']}/", 404)
    assert other.call("PATCH", other.home, {"name": name})["name"] == name
