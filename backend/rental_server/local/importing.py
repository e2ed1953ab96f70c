"""What `rental import` does. Each function returns what there is to tell."""

from django.conf import settings

from rental.errors import RentalError
from rental.progress import Progress
from rental_server.accounts import services as accounts
from rental_server.accounts.models import User
from rental_server.grammars.records import records_of
from rental_server.grammars.snapshots import Snapshot
from rental_server.grammars.work import importing
from rental_server.grammars.work.reading import Reading
from rental_server.operations.site import database_errors
from rental_server.teams.access import grammars_of, require, role_of
from rental_server.teams.roles import Role


@database_errors("nothing was imported")
def as_new(reading: Reading, name: str, account: str | None, progress: Progress) -> str:
    model = reading.model
    grammar = importing.create_grammar(_user(account), name, reading, records_of(model, progress))
    counts = f"{len(model.trees)} trees, {len(model.lexicon)} entries"
    return f"Imported {grammar.name}: {counts}.\n{settings.SITE_URL}/g/{grammar.pk}"


@database_errors("nothing was imported")
def as_draft(reading: Reading, name: str, account: str | None, progress: Progress) -> str:
    user = _user(account)
    named = grammars_of(user).filter(name=name)
    found = list(named.filter(owner=user) or named)
    if len(found) != 1:
        raise RentalError(
            f"{user} has {'several grammars' if found else 'no grammar'} named {name!r}"
        )
    grammar = found[0]
    require(role_of(user, grammar), Role.AUTHOR, grammar)
    differences = importing.compare(grammar, reading.model, progress)
    draft = importing.open_draft(grammar, user, reading, differences)
    if draft is None:
        return f"Nothing differs from revision {grammar.head} of {name}."
    return (
        f"Opened a draft of {name}. Rows that differ: {Snapshot.of(draft).count_changes()}.\n"
        f"{settings.SITE_URL}/g/{grammar.pk}/d{draft.pk}/changes"
    )


def _user(account: str | None) -> User:
    return accounts.find_user(account) if account else accounts.first_user()
