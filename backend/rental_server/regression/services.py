"""Storing suites and starting runs."""

from dataclasses import asdict

from django.db import transaction

from rental.formats import suites
from rental_server.accounts.models import User
from rental_server.api.errors import name_taken
from rental_server.grammars.models import Grammar
from rental_server.grammars.services.editor import lock
from rental_server.grammars.snapshots import Snapshot
from rental_server.jobs import services as jobs
from rental_server.regression.models import Item, Result, Run, Suite


@transaction.atomic
def save_suite(grammar: Grammar, suite: Suite | None, name: str, text: str) -> Suite:
    """Make a suite, or replace one's name and sentences."""
    lock(grammar)
    suite = suite or Suite(grammar=grammar)
    if Suite.objects.filter(grammar=grammar, name=name).exclude(pk=suite.pk or 0).exists():
        raise name_taken("suite", name)
    suite.name = name
    suite.save()
    suite.item_set.all().delete()
    Item.objects.bulk_create(
        Item(suite=suite, position=position, text=item.text, starred=item.starred)
        for position, item in enumerate(suites.loads(text), 1)
    )
    return suite


@transaction.atomic
def start_run(suite: Suite, user: User, at: Snapshot) -> Run:
    run = Run.objects.create(
        grammar_id=at.grammar,
        suite=suite,
        job=jobs.start("run", user, at.grammar, {"at": asdict(at)}),
        revision=at.revision,
        draft_id=at.draft,
        step=at.step,
    )
    Result.objects.bulk_create(
        Result(run=run, **item) for item in suite.item_set.values("position", "text", "starred")
    )
    return run
