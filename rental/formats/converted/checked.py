"""JSON values whose shape is checked as they are read."""

from typing import Any, TypeVar

Kind = TypeVar("Kind")

_NAMES = {str: "text", list: "a list", dict: "an object", bool: "true or false", int: "a number"}


class WrongShape(ValueError):
    pass


def expect(value: object, kind: type[Kind]) -> Kind:
    if not isinstance(value, kind):
        found = "nothing" if value is None else _NAMES.get(type(value), "a fraction")
        raise WrongShape(f"expected {_NAMES[kind]}, found {found}")
    return value


def texts(value: object) -> tuple[str, ...]:
    return tuple(expect(item, str) for item in expect(value, list))


def optional_text(value: object) -> str | None:
    return None if value is None else expect(value, str)


def fields(value: object, *allowed: str) -> dict[str, Any]:
    found: dict[str, Any] = expect(value, dict)
    if unknown := found.keys() - allowed:
        raise WrongShape(f"unknown key {min(unknown)}; expected {', '.join(allowed)}")
    return found


def row(value: object, length: int) -> list[Any]:
    items: list[Any] = expect(value, list)
    if len(items) != length:
        raise WrongShape(f"expected a list of {length} values, found {len(items)}")
    return items
