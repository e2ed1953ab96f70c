"""One change to the equations of many rows."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from rental.errors import RentalError
from rental.features.equations import Path, parse_equations
from rental.ltag import editing
from rental.ltag.trees import Tree
from rental_server.api.errors import as_refusal, invalid
from rental_server.api.paging import Id
from rental_server.api.typed import Input, Line
from rental_server.grammars.indexing import has_term
from rental_server.grammars.models import Version
from rental_server.grammars.services.editor import Editor, check_stamp
from rental_server.grammars.services.references import with_equations
from rental_server.grammars.snapshots import Snapshot
from rental_server.grammars.values import Value


class BulkEditInput(Input):
    """Give one scope: a `family`, some `trees`, or `everywhere`.

    A rename `everywhere` also reaches the templates and the start equations. `feature` confines
    the renaming of a value. With the `stamp` of its preview, the edit is refused if the draft has
    changed since.
    """

    operation: Literal["add_equation", "remove_equation", "rename_feature", "rename_value"]
    equation: Line = ""
    old: Line = ""
    new: Line = ""
    feature: Line | None = None
    family: Id | None = None
    trees: list[Id] | None = None
    everywhere: bool = False
    apply: bool = False
    stamp: str | None = None


@dataclass
class Plan:
    changes: list[tuple[Version, Value]] = field(default_factory=list)
    skipped: list[tuple[Version, str]] = field(default_factory=list)


def plan(at: Snapshot, request: BulkEditInput) -> Plan:
    """What the edit would do. An equation is not added to a tree that lacks its nodes."""
    change = _change(request)
    needed = _nodes_of(request.equation) if request.operation == "add_equation" else set()
    result = Plan()
    for version in _scope(at, request):
        value = version.value
        if isinstance(value, Tree) and (
            missing := needed - {node.name for _, node in value.root.walk()}
        ):
            result.skipped.append((version, f"it has no node {', '.join(sorted(missing))}"))
        elif (changed := with_equations(value, change)) != value:
            result.changes.append((version, changed))
    return result


def apply(editor: Editor, request: BulkEditInput) -> Plan:
    check_stamp(editor.at, request.stamp)
    planned = plan(editor.at, request)
    for version, value in planned.changes:
        editor.put(version, value)
    is_rename = request.operation.startswith("rename")
    subject = f"{request.old} to {request.new}" if is_rename else request.equation
    editor.save(f"{request.operation.replace('_', ' ').capitalize()} {subject}")
    return planned


def _change(request: BulkEditInput) -> Callable[[str], str]:
    for name in ("old", "new") if request.operation.startswith("rename") else ("equation",):
        if not getattr(request, name).strip():
            raise invalid(name, "this operation needs it")
    old, new, equation = request.old.strip(), request.new.strip(), request.equation.strip()
    match request.operation:
        case "rename_feature":
            return lambda text: editing.rename_feature(text, old, new)
        case "rename_value":
            return lambda text: editing.rename_value(text, old, new, request.feature or None)
        case "add_equation":
            return lambda text: editing.add_equation(text, equation)
        case "remove_equation":
            _nodes_of(equation)
            return lambda text: editing.remove_equation(text, equation)


def _nodes_of(equation: str) -> set[str]:
    try:
        sides = [side for each in parse_equations(equation) for side in (each.left, each.right)]
    except RentalError as error:
        raise as_refusal(error, "equation") from None
    return {side.node for side in sides if isinstance(side, Path) and side.node}


def _scope(at: Snapshot, request: BulkEditInput) -> list[Version]:
    if [request.family is not None, request.trees is not None, request.everywhere].count(True) != 1:
        raise invalid(None, "give one of family, trees and everywhere")
    rows = at.rows("tree")
    if request.operation.startswith("rename"):
        facet = request.operation.removeprefix("rename_")
        rows = at.rows("tree", "template", "settings") if request.everywhere else rows
        rows = rows.filter(has_term(facet, request.old.strip()))
    if request.family is not None:
        rows = rows.filter(parent=at.get("family", request.family).row)
    chosen = None if request.trees is None else set(request.trees)
    return [each for each in rows.order_by("position") if chosen is None or each.row in chosen]
