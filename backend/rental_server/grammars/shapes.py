"""Grammars, drafts and rows as the API shows them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, cast

from rental.compare.shapes import TreeDiff
from rental.convert.classes import TreeClass
from rental.ltag.trees import Tree
from rental.views.shapes import Change, DrawnNode
from rental_server.grammars import models
from rental_server.teams.roles import Role

DraftState = Literal["open", "merged", "discarded"]


@dataclass
class Grammar:
    """`head` is the number of its newest revision, and `role` is the user's."""

    id: int
    name: str
    head: int
    created: datetime
    updated: datetime
    role: Role
    archived: bool
    approvals: int
    regressions_block: bool


@dataclass
class Revision:
    number: int
    message: str
    author: str
    created: datetime


@dataclass
class Draft:
    """Edits on top of the revision `base`. `step` is the number of the last of them."""

    id: int
    name: str
    review: int | None
    author: str
    base: int
    step: int
    state: DraftState
    merged_as: int | None
    created: datetime


@dataclass
class Edit:
    """A step of a draft, which one undo takes back however many `rows` it wrote."""

    step: int
    summary: str
    rows: int
    author: str
    created: datetime


@dataclass
class Row:
    id: int
    etag: str
    change: Change | None
    step: int | None


@dataclass
class FamilyRow(Row):
    """A `loose` family only files trees that entries select one by one."""

    name: str
    comment: str
    loose: bool
    trees: int


@dataclass
class TreeSummary(Row):
    name: str
    family: int
    tree_class: TreeClass
    auxiliary: bool


@dataclass
class TreeDrawing(TreeSummary):
    drawing: DrawnNode


@dataclass
class TreeRow(TreeDrawing):
    family_name: str
    tree: Tree


@dataclass
class TreeChange:
    id: int
    diff: TreeDiff


@dataclass
class TemplateRow(Row):
    name: str
    equations: str
    comment: str


@dataclass
class Slot:
    node: str
    word: str


@dataclass
class EntryRow(Row):
    """An entry of the lexicon, or a default, in which `%s` stands for the lemma."""

    index: str
    slots: list[Slot]
    trees: list[str]
    families: list[str]
    templates: list[str]
    comment: str


@dataclass
class Analysis:
    """`features` name `@` templates, without the `@`."""

    lemma: str
    part_of_speech: str
    features: list[str]


@dataclass
class FormRow(Row):
    form: str
    analyses: list[Analysis]


@dataclass
class SettingsRow(Row):
    """`categories` maps parts of speech to node categories. `expansions` maps a morphological
    feature to those of which it abbreviates a choice."""

    title: str
    axiom: str
    start_equations: str
    unknown_category: str
    use_anchorless_trees: bool
    comment: str
    categories: dict[str, str]
    expansions: dict[str, list[str]]


def show_grammar(grammar: models.Grammar, role: Role) -> Grammar:
    rules = (grammar.archived, grammar.approvals, grammar.regressions_block)
    return Grammar(
        grammar.pk, grammar.name, grammar.head, grammar.created, grammar.updated, role, *rules
    )


def show_revision(revision: models.Revision) -> Revision:
    return Revision(revision.number, revision.message, revision.author.username, revision.created)


def show_draft(draft: models.Draft) -> Draft:
    return Draft(
        id=draft.pk,
        name=draft.name,
        review=draft.review.pk if hasattr(draft, "review") else None,
        author=draft.author.username,
        base=draft.base,
        step=draft.step,
        state=cast(DraftState, draft.state),
        merged_as=draft.merged_as,
        created=draft.created,
    )


def show_edit(edit: models.Edit) -> Edit:
    return Edit(edit.step, edit.summary, edit.rows, edit.author.username, edit.created)
