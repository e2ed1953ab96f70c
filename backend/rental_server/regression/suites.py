"""Storing suites, and what is known of their sentences."""

import hashlib
import json
import re
import tempfile
import uuid
from collections.abc import Sequence
from difflib import SequenceMatcher
from pathlib import Path

from django.db import transaction

from rental.errors import RentalError
from rental.formats import suites
from rental_server.api.errors import as_refusal, invalid, name_taken, not_found
from rental_server.api.typed import is_storable
from rental_server.grammars.models import Grammar
from rental_server.grammars.services.editor import lock
from rental_server.regression.models import Item, Suite


@transaction.atomic
def save_suite(
    grammar: Grammar, suite: Suite | None, name: str, text: str, seconds: float | None = None
) -> Suite:
    """Make a suite, or replace one's sentences. Those that stay keep what is known of them."""
    lock(grammar)
    suite = _as_it_is_now(suite) if suite else Suite(grammar=grammar)
    suite.seconds = seconds or suite.seconds
    items = _items(suites.loads(text))
    if suite.pk:
        _inherit(list(suite.item_set.order_by("position")), items)
    return _store(suite, name, items)


def import_suite(
    grammar: Grammar, name: str, file_name: str, content: bytes, encoding: str | None = None
) -> tuple[Suite, list[str]]:
    """The suite, and what the user must be told of its file."""
    suffixes = re.search(r"(\.[A-Za-z0-9]{1,8}){0,2}$", file_name)
    notes: list[str] = []
    with tempfile.TemporaryDirectory(prefix="rental-") as folder:
        path = Path(folder, f"{uuid.uuid4().hex}{suffixes[0] if suffixes else ''}")
        path.write_bytes(content)

        def shown(text: str) -> str:
            """The user knows the file by the name that it came with."""
            return text.replace(str(path), file_name).replace(path.name, file_name)

        try:
            items = _items(suites.load(path, encoding=encoding, note=notes.append))
        except RentalError as error:
            raise as_refusal(RentalError(shown(str(error))), "file") from None
    with transaction.atomic():
        lock(grammar)
        return _store(Suite(grammar=grammar), name, items), [*map(shown, notes)]


@transaction.atomic
def prefer(suite: Suite, text: str, wanted: str) -> None:
    """Set or clear a sentence's preferred derivation. A sentence that is new joins the suite."""
    lock(suite.grammar)
    suite = _as_it_is_now(suite)
    same = suite.item_set.filter(text=text)
    if wanted and same.filter(starred=True).exists():
        raise invalid("text", "the sentence is starred in this suite, so it should have no parse")
    if not same.update(wanted=wanted) and wanted:
        position = suite.item_set.count() + 1
        suite.item_set.create(position=position, text=text, starred=False, wanted=wanted)
    _update_digest(suite)


def _as_it_is_now(suite: Suite) -> Suite:
    """It was read before its grammar was locked."""
    if now := Suite.objects.filter(pk=suite.pk).first():
        return now
    raise not_found("suite")


def _items(read: Sequence[suites.Item]) -> list[Item]:
    if not is_storable([[each.text, each.comment, *each.phenomena] for each in read]):
        raise RentalError("the suite holds a null character, which cannot be stored")
    return [
        Item(
            position=position,
            text=each.text,
            starred=each.starred,
            phenomena=list(each.phenomena),
            comment=each.comment,
        )
        for position, each in enumerate(read, 1)
    ]


def _inherit(old: list[Item], new: list[Item]) -> None:
    """A sentence that was reworded in its place keeps its phenomena, but not its derivation."""
    by_text = {item.text: item for item in old}
    earlier = {index: by_text[item.text] for index, item in enumerate(new) if item.text in by_text}
    alignment = SequenceMatcher(None, [item.text for item in old], [item.text for item in new])
    for _, start, end, new_start, new_end in alignment.get_opcodes():
        if end - start == new_end - new_start:
            for index, item in enumerate(old[start:end], new_start):
                if index not in earlier or item.text == new[index].text:
                    earlier[index] = item
    for index, before in earlier.items():
        item = new[index]
        item.phenomena = item.phenomena or before.phenomena
        item.comment = item.comment or before.comment
        if item.text == before.text and not item.starred:
            item.wanted = before.wanted


def _store(suite: Suite, name: str, items: list[Item]) -> Suite:
    if Suite.objects.filter(grammar=suite.grammar, name=name).exclude(pk=suite.pk or 0).exists():
        raise name_taken("suite", name)
    suite.name = name
    suite.save()
    suite.item_set.all().delete()
    for item in items:
        item.suite = suite
    Item.objects.bulk_create(items)
    _update_digest(suite)
    return suite


def _update_digest(suite: Suite) -> None:
    items = suite.item_set.order_by("position").values_list("text", "starred", "wanted")
    content = json.dumps([float(suite.seconds), *items])
    suite.digest = hashlib.sha256(content.encode()).hexdigest()
    suite.save(update_fields=["digest"])
