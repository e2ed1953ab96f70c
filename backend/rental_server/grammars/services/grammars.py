"""Making and renaming grammars."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated

from django.db import IntegrityError, transaction
from pydantic import Field

from rental import formats, samples
from rental.ltag.grammar import Grammar as Model
from rental_server.accounts.models import User
from rental_server.api.errors import name_taken
from rental_server.api.typed import Input, Name, checked
from rental_server.grammars.models import Grammar, Revision
from rental_server.grammars.records import Record, insert, records_of
from rental_server.grammars.services.editor import lock_with_drafts
from rental_server.regression import services as suites
from rental_server.teams import news
from rental_server.teams.models import Member
from rental_server.teams.roles import Role

SAMPLE_NAME = "Sample English"
_DONE = {
    ("archived", True): "archived the grammar",
    ("archived", False): "took the grammar out of the archive",
    ("regressions_block", True): "made regressions block a merge",
    ("regressions_block", False): "let drafts with regressions be merged",
}


class GrammarName(Input):
    name: Name


class GrammarPatch(Input):
    """A merge needs `approvals`, and if `regressions_block`, suites that were run and show none."""

    name: Name | None = None
    archived: bool | None = None
    approvals: Annotated[int, Field(ge=0, le=20)] | None = None
    regressions_block: bool | None = None


@transaction.atomic
def create(owner: User, name: str, records: Sequence[Record], message: str) -> Grammar:
    name = checked(GrammarName, {"name": name}).name
    with _naming(name):
        grammar = Grammar.objects.create(owner=owner, name=name, last_row=len(records))
    Revision.objects.create(grammar=grammar, number=1, message=message, author=owner)
    Member.objects.create(grammar=grammar, user=owner, role=Role.OWNER)
    news.log(grammar, owner, "created the grammar")
    insert(records, grammar.pk, None, 1)
    return grammar


def create_empty(owner: User, name: str) -> Grammar:
    return create(owner, name, records_of(Model(title=name)), "Start an empty grammar")


def create_sample(owner: User, name: str) -> Grammar:
    records = records_of(formats.load(samples.GRAMMAR))
    with transaction.atomic():
        grammar = create(owner, name, records, "Start from the sample grammar")
        suites.save_suite(grammar, None, "Sample", samples.SUITE.read_text(encoding="utf-8"))
    return grammar


@transaction.atomic
def change(grammar: Grammar, user: User, patch: GrammarPatch) -> Grammar:
    grammar = lock_with_drafts(grammar)
    for field, value in patch.model_dump(exclude_none=True).items():
        if value != getattr(grammar, field):
            setattr(grammar, field, value)
            news.log(grammar, user, _DONE.get((field, value)) or f"set {field} to {value}", "team")
    with _naming(grammar.name):
        grammar.save()
    return grammar


@transaction.atomic
def delete(grammar: Grammar) -> None:
    lock_with_drafts(grammar).delete()


def free_name(owner: User, wanted: str) -> str:
    """`wanted`, with a number after it if the owner has a grammar of that name.

    Call this in the transaction that takes the name, until whose end nobody is given it again.
    """
    User.objects.select_for_update(no_key=True).get(pk=owner.pk)
    taken = set(Grammar.objects.filter(owner=owner).values_list("name", flat=True))
    numbered = (f"{wanted} {number}" for number in range(2, len(taken) + 2))
    return next(name for name in (wanted, *numbered) if name not in taken)


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except IntegrityError:
        raise name_taken("grammar", name) from None
