"""Changes to equations as they are written. Layout and comments stay as they were.

Each function takes the text of equations and returns the new text. It raises `RentalError` if the
text cannot be read, or if the new name or equation could not be read back.
"""

import re
from collections.abc import Callable

from rental.errors import RentalError
from rental.features.equations import Equation, Path, Reference, format_atoms, parse_equations
from rental.ltag.templates import template_key

_FEATURE_NAME = re.compile(r"[^\s<>=;]+")
_TEMPLATE_NAME = re.compile(r'[#@][^\s<>=,;:/"]+')
_ATOM = re.compile(r'"(?:[^"\\]|\\.)*"|[^\s/]+')
_SEPARATORS = " \t\xa0,"

_Side = Path | frozenset[str] | Reference


def rename_feature(text: str, old: str, new: str) -> str:
    """Rename a feature wherever it stands in a path."""
    _check(_FEATURE_NAME, new, "a feature: it may have no space and none of <>=;")

    def renamed(_: Equation, side: _Side, written: str) -> str:
        if not isinstance(side, Path):
            return written
        node, _bracket, path = written.partition("<")
        return f"{node}<{_FEATURE_NAME.sub(lambda at: new if at[0] == old else at[0], path)}"

    return _rewrite(text, renamed)


def rename_value(text: str, old: str, new: str, feature: str | None = None) -> str:
    """Rename an atom. With `feature` (`num`, or `agr num`), only in paths that end in it."""
    _check(re.compile(r".+"), new, "a value: it must be one line, and not empty")
    ending = tuple((feature or "").strip("<> ").split())
    spelled = format_atoms(frozenset([new]))

    def renamed(equation: Equation, side: _Side, written: str) -> str:
        if not (isinstance(side, frozenset) and old in side and equation.left) or old == new:
            return written
        if ending and equation.left.features[-len(ending) :] != ending:
            return written
        if new in side:
            return "/".join(atom for atom in _ATOM.findall(written) if _atom(atom) != old)
        return _ATOM.sub(lambda atom: spelled if _atom(atom[0]) == old else atom[0], written)

    return _rewrite(text, renamed)


def rename_template(text: str, old: str, new: str) -> str:
    """Rename the references to a template. Both names have their `#` or `@`."""
    _check(_TEMPLATE_NAME, new, 'a template: start with # or @, and use no space or <>=,;:/"')

    def renamed(_: Equation, side: _Side, written: str) -> str:
        is_old = isinstance(side, Reference) and template_key(side.name) == template_key(old)
        return new if is_old else written

    return _rewrite(text, renamed)


def add_equation(text: str, equation: str) -> str:
    """Append each equation of `equation` that the text does not have yet, on a line of its own."""
    present = set(map(_meaning, parse_equations(text)))
    added: dict[frozenset[object], str] = {}
    for each in _at_least_one(equation):
        if _meaning(each) not in present:
            added.setdefault(_meaning(each), equation[each.start : each.end])
    if not added:
        return text
    body = text.rstrip()
    return "\n".join(filter(None, [body, *added.values()])) + "\n" * text.endswith("\n")


def remove_equation(text: str, equation: str) -> str:
    """Remove what says the same as `equation`, however it is spaced and whichever side is first."""
    doomed = set(map(_meaning, _at_least_one(equation)))
    for each in reversed(parse_equations(text)):
        if _meaning(each) in doomed:
            text = _closed_up(text[: each.start], text[each.end :])
    return text


def _closed_up(before: str, after: str) -> str:
    """What stood around an equation, less its separator, and less its line if it was alone."""
    after = after.lstrip(_SEPARATORS)
    if after[:1] not in ("", "\n"):
        return before + after
    before = before.rstrip(_SEPARATORS)
    if before[-1:] not in ("", "\n"):
        return before + after
    return before + after[1:] if after else before.removesuffix("\n")


def _rewrite(text: str, change: Callable[[Equation, _Side, str], str]) -> str:
    """The text with each side of each equation passed through `change`."""
    parts: list[str] = []
    position = 0
    for equation in parse_equations(text):
        parts.append(text[position : equation.start])
        right = text[equation.start : equation.end]
        if equation.left is not None:
            left, equals, right = re.split(r"(\s*=\s*)", right, maxsplit=1)
            parts += change(equation, equation.left, left), equals
        parts.append(change(equation, equation.right, right))
        position = equation.end
    return "".join(parts) + text[position:]


def _meaning(equation: Equation) -> frozenset[object]:
    right = equation.right
    other = template_key(right.name) if isinstance(right, Reference) else right
    return frozenset([equation.left, other])


def _at_least_one(equation: str) -> tuple[Equation, ...]:
    if equations := parse_equations(equation):
        return equations
    raise RentalError("expected an equation such as NP_0.t:<case> = nom")


def _atom(written: str) -> str:
    return re.sub(r"\\(.)", r"\1", written[1:-1]) if written.startswith('"') else written


def _check(pattern: re.Pattern[str], name: str, rule: str) -> None:
    if not pattern.fullmatch(name):
        raise RentalError(f"{name!r} cannot be the name of {rule}")
