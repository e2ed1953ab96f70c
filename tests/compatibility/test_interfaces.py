"""The API, the library and the commands keep all that is frozen: see docs/operations.md."""

import inspect
from copy import deepcopy

import pytest

from rental import formats
from rental.ltag.trees import Tree
from rental.workbench import Workbench
from tests.compatibility import api, library
from tests.compatibility.freeze import frozen, schema

GRAMMARS = "/api/v1/grammars/"


def test_the_api_keeps_what_is_frozen():
    assert api.breaks(frozen("api"), schema()) == []


def test_the_library_keeps_its_public_names():
    assert library.name_breaks(frozen("library")) == []


def test_the_commands_keep_their_options():
    assert library.command_breaks(frozen("commands"), library.commands()) == []


def changed(path, value):
    """The breaks in the routes of grammars and jobs, with `value` at `path`, or nothing there."""
    old = frozen("api")
    old["paths"] = {each: old["paths"][each] for each in (GRAMMARS, "/api/v1/jobs/{id}/")}
    new = deepcopy(old)
    body = new["paths"][GRAMMARS]["post"]["requestBody"]["content"]["application/json"]["schema"]
    shapes = new["components"]["schemas"]
    *steps, last = path.split()
    holder = {"route": new["paths"][GRAMMARS], "body": shapes[body["$ref"].split("/")[-1]]} | shapes
    for step in steps:
        holder = holder[step]
    if value is None:
        del holder[last]
    else:
        holder[last] = value(holder[last]) if callable(value) else value
    return "\n".join(api.breaks(old, new))


def parameter(required):
    return lambda old: [*old, {"name": "x", "in": "query", "required": required, "schema": {}}]


@pytest.mark.parametrize(
    ("path", "value", "report"),
    [
        ("route post", None, "POST /api/v1/grammars/ is gone"),
        ("route post responses 201", None, "no longer answers 201"),
        ("route get parameters", lambda old: old[1:], "(query) is gone"),
        ("route get parameters", parameter(required=True), "x (query) is now required"),
        ("body required", lambda old: [*old, "licence"], "body.licence is now required"),
        ("body properties name maxLength", 20, "body.name has a stricter maxLength"),
        ("body properties name type", "integer", "body.name can no longer be string"),
        ("body properties start enum", ["empty"], "body.start lost 'sample'"),
        ("Job properties stage", None, "200.stage is gone"),
        ("Job required", ["id"], "200.stage is now optional"),
        ("Job properties id", lambda old: {"anyOf": [old, {"type": "null"}]}, "can now be null"),
        ("RowRef properties id type", "string", "200.error.conflicts[].id can now be string"),
    ],
)
def test_a_break_of_the_api_is_found(path, value, report):
    assert report in changed(path, value)


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("route put", {}),
        ("route get parameters", parameter(required=False)),
        ("body properties licence", {"type": "string"}),
        ("body properties name maxLength", 2000),
        ("body required", []),
        ("Job properties worker", {"type": "string"}),
        ("Job properties state enum", lambda old: [*old, "paused"]),
    ],
)
def test_an_addition_to_the_api_passes(path, value):
    assert changed(path, value) == ""


@pytest.mark.parametrize(
    ("now", "is_break"),
    [
        (lambda path, depth=1, *, strict=False: None, False),
        (lambda path="", depth=1, more=2, *, strict=False, other=None: None, False),
        (lambda file, depth=1, *, strict=False: None, True),
        (lambda path, depth=2, *, strict=False: None, True),
        (lambda path, depth, *, strict=False: None, True),
        (lambda path, *, depth=1, strict=False: None, True),
        (lambda path, more=2, depth=1, *, strict=False: None, True),
        (lambda path, depth=1, *, strict=False, other: None, True),
        (lambda path, depth=1: None, True),
        ("no function", True),
    ],
    ids=lambda each: str(inspect.signature(each)) if callable(each) else None,
)
def test_a_signature_may_only_grow(monkeypatch, now, is_break):
    monkeypatch.setattr(formats, "load", now)
    found = library.name_breaks({"rental.formats.load": "(path, depth=1, *, strict=False)"})
    assert bool(found) == is_break


def test_a_lost_method_or_field_is_found(monkeypatch):
    monkeypatch.delattr(Workbench, "answer")
    monkeypatch.delitem(Tree.__annotations__, "equations")
    monkeypatch.delattr(Tree, "equations")
    assert library.name_breaks(frozen("library")) == [
        "rental.ltag.trees.Tree.equations is gone",
        "rental.workbench.Workbench.answer is gone",
    ]


def test_a_command_may_only_gain_what_is_optional():
    old = {"rental lint": ["<0>!", "--json"]}
    assert library.command_breaks(old, {"rental lint": ["<0>", "--json", "--all"], "x": []}) == []
    assert library.command_breaks(old, {}) == ["rental lint is gone"]
    assert library.command_breaks(old, {"rental lint": ["<0>!", "--to!"]}) == [
        "rental lint lost --json",
        "rental lint needs --to!",
    ]
