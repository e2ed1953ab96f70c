"""Every list comes a page at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar

from django.db.models import QuerySet
from pydantic import Field

from rental_server.api.typed import Input

Item = TypeVar("Item")
Id = Annotated[int, Field(ge=0, lt=2**31)]


class PageQuery(Input):
    offset: Id = 0
    limit: Annotated[int, Field(ge=1, le=2000)] = 50

    @property
    def window(self) -> slice:
        return slice(self.offset, self.offset + self.limit)


@dataclass
class Page(Generic[Item]):
    """Some of `count` results."""

    count: int
    results: list[Item]


def page(rows: QuerySet[Any, Any], query: PageQuery, show: Callable[[Any], Item]) -> Page[Item]:
    return Page(rows.count(), [show(row) for row in rows[query.window]])
