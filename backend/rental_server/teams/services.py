"""Inviting people, and changing who is a member."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from rental_server.accounts.models import User
from rental_server.accounts.services import hashed, new_secret
from rental_server.api.errors import Refusal, not_found
from rental_server.grammars.models import Grammar
from rental_server.grammars.services.editor import lock
from rental_server.grammars.services.grammars import free_name
from rental_server.teams import news
from rental_server.teams.access import members_of
from rental_server.teams.models import Invitation, Member
from rental_server.teams.roles import Role

INVITATION_LIFETIME = timedelta(days=7)


@transaction.atomic
def invite(grammar: Grammar, inviter: User, role: Role) -> tuple[Invitation, str]:
    """The invitation and its link, which cannot be had again."""
    token = new_secret()
    invitation = Invitation.objects.create(
        grammar=grammar,
        inviter=inviter,
        role=role,
        token_hash=hashed(token),
        expires=timezone.now() + INVITATION_LIFETIME,
    )
    news.log(grammar, inviter, f"made an invitation for the role {role}", "team")
    return invitation, f"{settings.SITE_URL}/join/{token}"


def find_invitation(token: str) -> Invitation:
    live = Invitation.objects.filter(token_hash=hashed(token), expires__gt=timezone.now())
    if invitation := live.first():
        return invitation
    raise Refusal(404, "not_found", "the invitation has been used or withdrawn, or has expired")


@transaction.atomic
def join(token: str, user: User) -> Member:
    """A member who opens an invitation leaves it for the person that it was meant for."""
    grammar = lock(find_invitation(token).grammar)
    invitation = find_invitation(token)
    member, is_new = Member.objects.get_or_create(
        grammar=grammar, user=user, defaults={"role": invitation.role}
    )
    if is_new:
        invitation.delete()
        news.log(grammar, user, f"joined as {member.role}", "team")
    return member


@transaction.atomic
def set_role(grammar: Grammar, actor: User, user_id: int, role: Role) -> Member:
    member = _member(lock(grammar), user_id)
    if member.role != role:
        member.role = role
        member.save(update_fields=["role"])
        _after_change(member)
        news.log(grammar, actor, f"gave {member.user} the role {role}", "team")
    return member


@transaction.atomic
def remove(grammar: Grammar, actor: User, user_id: int) -> None:
    """What the member wrote stays, under their name."""
    member = _member(lock(grammar), user_id)
    member.delete()
    _after_change(member)
    news.log(grammar, actor, "left" if member.user == actor else f"removed {member.user}", "team")


def _member(grammar: Grammar, user_id: int) -> Member:
    if member := grammar.member_set.filter(user=user_id).first():
        return member
    raise not_found("member")


def _after_change(member: Member) -> None:
    grammar = member.grammar
    owners = list(members_of(grammar, Role.OWNER).order_by("pk"))
    if not owners:
        raise Refusal(409, "conflict", "a grammar needs an owner; make someone else one first")
    # Or a former owner could come back by a link of their own.
    grammar.invitation_set.exclude(inviter__in=owners).delete()
    if grammar.owner not in owners:
        grammar.owner, grammar.name = owners[0], free_name(owners[0], grammar.name)
        grammar.save(update_fields=["owner", "name"])
