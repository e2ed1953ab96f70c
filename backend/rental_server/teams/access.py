"""Who may open a grammar, and as what."""

from django.db.models import QuerySet

from rental_server.accounts.models import User
from rental_server.api.errors import Refusal, not_found
from rental_server.grammars.models import Draft, Grammar
from rental_server.teams.models import Member
from rental_server.teams.roles import Role


def grammars_of(user: User) -> QuerySet[Grammar]:
    return Grammar.objects.filter(member__user=user)


def membership(user: User, grammar_id: int) -> Member:
    """To anyone else, the grammar does not exist."""
    members = Member.objects.filter(user=user, grammar=grammar_id).select_related("grammar")
    if member := members.first():
        return member
    raise not_found("grammar")


def role_of(user: User, grammar: Grammar) -> Role:
    return Role(membership(user, grammar.pk).role)


def members_of(grammar: Grammar, least: Role) -> QuerySet[User]:
    return User.objects.filter(member__grammar=grammar, member__role__in=least.and_above)


def require(role: Role, needed: Role, grammar: Grammar) -> None:
    """An archived grammar can be read and administered, but not worked on."""
    if not role.covers(needed):
        raise forbidden(f"this needs the role {needed}, and yours is {role}")
    if grammar.archived and needed in (Role.AUTHOR, Role.REVIEWER):
        raise Refusal(409, "read_only", "the grammar is archived")


def require_own(draft: Draft, user: User) -> None:
    if draft.author != user and role_of(user, draft.grammar) != Role.OWNER:
        raise forbidden(f"this is {draft.author}'s draft")


def approvals_needed(grammar: Grammar, author: User) -> int:
    """No more than can be had, so that someone who works alone merges at once."""
    return min(grammar.approvals, members_of(grammar, Role.REVIEWER).exclude(pk=author.pk).count())


def forbidden(message: str) -> Refusal:
    return Refusal(403, "forbidden", message)
