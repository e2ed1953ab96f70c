"""Rows as text: a line for lists, and the whole for diffs."""

from collections.abc import Iterator

from rental.formats import native
from rental.ltag.grammar import FeatureTemplate, LexiconEntry
from rental.ltag.trees import Family, Tree
from rental.standard.choice import own_text
from rental_server.api.errors import RowRef
from rental_server.grammars.models import Version
from rental_server.grammars.values import Settings, Value, WordForm

DETAIL_LENGTH = 160


def reference_to(version: Version) -> RowRef:
    value = version.value
    if isinstance(value, Tree):
        detail = " ".join(node.name for _, node in value.root.walk() if not node.children)
    elif isinstance(value, Settings):
        detail = value.start_equations
    else:
        detail = text_of(value).partition("\n")[2]
    return RowRef(version.kind, version.row, version.name, " ".join(detail.split())[:DETAIL_LENGTH])


def text_of(value: Value) -> str:
    if isinstance(value, Tree):
        return native.dumps_tree(value)
    return "".join(f"{line}\n" for line in _lines(value) if line)


def _lines(value: Value) -> Iterator[str]:
    match value:
        case Family():
            yield value.name
            yield "loose trees" if value.loose else ""
        case FeatureTemplate():
            yield from (value.name, value.equations.strip())
        case LexiconEntry():
            yield value.index
            yield " ".join(f"{slot.node}={slot.word}" for slot in value.slots)
            yield from map(" ".join, (value.trees, value.families, value.templates))
        case WordForm():
            yield value.form
            yield from (" ".join([*each[:2], *each.features]) for each in value.analyses)
            return
        case Settings():
            yield f"title: {value.title}"
            yield f"axiom: {value.axiom}"
            yield f"unknown words: {value.unknown_category}"
            yield f"trees with no anchor: {'used' if value.use_anchorless_trees else 'not used'}"
            yield from (f"category of {name}: {category}" for name, category in value.categories)
            yield from (f"{name} stands for: {' '.join(names)}" for name, names in value.expansions)
            yield value.start_equations.strip()
            yield from (f"mapping: {line}" for line in own_text(value.extras).splitlines())
    yield from (f"; {line}" for line in value.comment.splitlines())
