"""Adding, changing, copying and deleting rows, with the references to them kept right."""

from dataclasses import replace

from rental_server.api.errors import Refusal, invalid, name_taken, not_found
from rental_server.grammars.history import history
from rental_server.grammars.indexing import starts_with
from rental_server.grammars.models import Version
from rental_server.grammars.services import references
from rental_server.grammars.services.editor import Editor
from rental_server.grammars.snapshots import Snapshot
from rental_server.grammars.values import Value, name_of


def create(editor: Editor, kind: str, value: Value, family: int | None = None) -> int:
    _check_name(editor, kind, name_of(value))
    _check_family(editor, family)
    row = editor.add(kind, value, family)
    editor.save(f"Add {kind} {name_of(value)}")
    return row


def update(editor: Editor, version: Version, value: Value, family: int | None = None) -> None:
    kind, old, new = version.kind, name_of(version.value), name_of(value)
    _check_family(editor, family)
    summary = "Edit the settings" if kind == "settings" else f"Edit {kind} {new}"
    if new != old:
        _check_name(editor, kind, new, version)
        references.rename(editor, version, new)
        summary = f"Rename {kind} {old} to {new}"
    elif family not in (None, version.parent):
        summary = f"Move tree {new}"
    editor.put(version, value, family)
    editor.save(summary)


def delete(editor: Editor, version: Version) -> None:
    """A family takes its trees with it."""
    doomed = [version]
    if version.kind == "family":
        doomed += editor.at.rows("tree").filter(parent=version.row)
    references.forget(editor, doomed)
    for each in doomed:
        editor.delete(each)
    editor.save(f"Delete {version.kind} {version.name}")


def duplicate_family(editor: Editor, version: Version, name: str) -> int:
    """Trees' names are unique in a grammar, so each copy has the new family's name after it."""
    _check_name(editor, "family", name)
    row = editor.add("family", replace(version.value, name=name))
    taken = set(editor.at.rows("tree").values_list("name", flat=True))
    for tree in editor.at.rows("tree").filter(parent=version.row).order_by("position"):
        copy = f"{tree.value.name}-{name}"
        if copy in taken:
            raise name_taken("tree", copy)
        editor.add("tree", replace(tree.value, name=copy), row)
    editor.save(f"Duplicate family {version.name} as {name}")
    return row


def restore_tree(editor: Editor, row: int, version_id: int) -> None:
    """Give a tree a content from its history. It keeps the name and the family that it last had."""
    versions = [event.version for event in history(editor.at, "tree", row)]
    old = next((each for each in versions if each.pk == version_id), None)
    if old is None:
        raise not_found("version")
    last = versions[-1]
    tree = replace(old.value, name=last.value.name)
    if last.deleted and last.draft:
        _check_name(editor, "tree", tree.name)
        if not editor.at.rows("family").filter(row=last.parent or 0).exists():
            raise Refusal(
                409, "conflict", f"the family of {tree.name} is gone; bring it back first"
            )
        references.recall(editor, Snapshot.of(last.draft).before(last.since), [last])
        editor.restore(last)
    editor.put(last, tree)
    editor.save(f"Restore tree {tree.name}")


def _check_name(editor: Editor, kind: str, name: str, own: Version | None = None) -> None:
    if kind in ("entry", "default", "settings"):
        return
    others = editor.at.rows(kind).exclude(row=own.row if own else 0)
    ignores_case = kind == "template" and name.startswith("@")
    namesakes = (
        others.filter(starts_with(f"{name}\n")) if ignores_case else others.filter(name=name)
    )
    if namesakes.exists():
        raise name_taken(kind, name)


def _check_family(editor: Editor, family: int | None) -> None:
    if family is not None and not editor.at.rows("family").filter(row=family).exists():
        raise invalid("family", "there is no such family")
