from dataclasses import dataclass
from datetime import datetime
from typing import ClassVar

from django.contrib import auth
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from rest_framework.decorators import action
from rest_framework.permissions import AllowAny

from rental_server.accounts import services as accounts
from rental_server.accounts.views import Password
from rental_server.api.errors import invalid, not_found
from rental_server.api.paging import Id, Page, PageQuery, page
from rental_server.api.typed import Input, Line, Name, Routes, Word, typed
from rental_server.grammars.shapes import Grammar, show_grammar
from rental_server.grammars.views.base import GrammarRoutes
from rental_server.teams import models, services
from rental_server.teams.access import grammars_of, require
from rental_server.teams.roles import Role


class RoleInput(Input):
    role: Role


class TokenInput(Input):
    token: Line


class NewAccount(Input):
    name: Name
    password: Password
    email: Word = ""


class JoinInput(TokenInput):
    """Someone who is not signed in gives the `account` to make."""

    account: NewAccount | None = None


class NotificationQuery(PageQuery):
    unread: bool = False


class ReadInput(Input):
    """With no `ids`, all of them."""

    ids: list[Id] | None = None


@dataclass
class Member:
    """`id` is the user's."""

    id: int
    name: str
    role: Role
    created: datetime


@dataclass
class Invitation:
    """`link` is given once, when the invitation is made."""

    id: int
    grammar_name: str
    inviter: str
    role: Role
    expires: datetime
    link: str | None


@dataclass
class News:
    """`path` is that of its page among the grammar's, such as `reviews/3`, or empty."""

    id: int
    text: str
    path: str
    created: datetime


@dataclass
class Activity(News):
    """`text` follows the name of the `actor`, if a person did it."""

    actor: str | None


@dataclass
class Notification(News):
    grammar: int
    grammar_name: str
    read: bool


class MemberRoutes(GrammarRoutes):
    roles: ClassVar = {"partial_update": Role.OWNER, "destroy": Role.VIEWER}

    @typed()
    def list(self, query: PageQuery) -> Page[Member]:
        members = self.grammar.member_set.select_related("user").order_by("pk")
        return page(members, query, _show_member)

    @typed()
    def partial_update(self, pk: int, body: RoleInput) -> Member:
        return _show_member(services.set_role(self.grammar, self.user, pk, body.role))

    @typed(204)
    def destroy(self, pk: int) -> None:
        """An owner can remove anyone, and anyone can leave, but for the last owner."""
        if pk != self.user.pk:
            require(self.role, Role.OWNER, self.grammar)
        services.remove(self.grammar, self.user, pk)


class InvitationRoutes(GrammarRoutes):
    roles = dict.fromkeys(("list", "create", "destroy"), Role.OWNER)

    @typed()
    def list(self, query: PageQuery) -> Page[Invitation]:
        """Those that are still open."""
        waiting = self.grammar.invitation_set.filter(expires__gt=timezone.now())
        return page(waiting.select_related("inviter").order_by("-pk"), query, _show_invitation)

    @typed(201)
    def create(self, body: RoleInput) -> Invitation:
        """A link that works once, within 7 days."""
        return _show_invitation(*services.invite(self.grammar, self.user, body.role))

    @typed(204)
    def destroy(self, pk: int) -> None:
        if not self.grammar.invitation_set.filter(pk=pk).delete()[0]:
            raise not_found("invitation")


class JoinRoutes(Routes):
    permission_classes = (AllowAny,)

    @action(["post"], detail=False)
    @typed()
    def preview(self, body: TokenInput) -> Invitation:
        """What an invitation offers."""
        return _show_invitation(services.find_invitation(body.token))

    @typed()
    def create(self, body: JoinInput) -> Grammar:
        """Accept an invitation. A new account is signed in."""
        services.find_invitation(body.token)
        if self.request.user.is_authenticated:
            member = services.join(body.token, self.user)
        elif body.account:
            with transaction.atomic():
                member = services.join(body.token, accounts.add_user(**dict(body.account)))
            auth.login(self.request._request, member.user)
        else:
            raise invalid("account", "sign in first, or give an account to make")
        return show_grammar(member.grammar, Role(member.role))


class ActivityRoutes(GrammarRoutes):
    @typed()
    def list(self, query: PageQuery) -> Page[Activity]:
        """Newest first."""
        return page(
            self.grammar.activity_set.select_related("actor").order_by("-pk"),
            query,
            lambda each: Activity(*_news(each), each.actor.username if each.actor else None),
        )


class NotificationRoutes(Routes):
    @typed()
    def list(self, query: NotificationQuery) -> Page[Notification]:
        """Newest first."""
        own = self._own().filter(read=False) if query.unread else self._own()
        return page(
            own.select_related("grammar").order_by("-pk"),
            query,
            lambda each: Notification(*_news(each), each.grammar_id, each.grammar.name, each.read),
        )

    @action(["post"], detail=False)
    @typed(204)
    def read(self, body: ReadInput) -> None:
        chosen = self._own() if body.ids is None else self._own().filter(pk__in=body.ids[:2000])
        chosen.update(read=True)

    def _own(self) -> QuerySet[models.Notification]:
        return self.user.notification_set.filter(grammar__in=grammars_of(self.user))


def _news(news: models.News) -> tuple[int, str, str, datetime]:
    return news.pk, news.text, news.path, news.created


def _show_member(member: models.Member) -> Member:
    return Member(member.user_id, member.user.username, Role(member.role), member.created)


def _show_invitation(invitation: models.Invitation, link: str | None = None) -> Invitation:
    names = (invitation.grammar.name, invitation.inviter.username)
    return Invitation(invitation.pk, *names, Role(invitation.role), invitation.expires, link)
