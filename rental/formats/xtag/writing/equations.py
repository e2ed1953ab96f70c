"""Equations as XTAG's tools expect them: one a line in a tree, and with commas in a template."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from rental.features.equations import Equation, parse_equations
from rental.formats.xtag.spelling import EPSILON, tidy
from rental.formats.xtag.writing.losses import Losses
from rental.ltag.grammar import FeatureTemplate

_EMPTY_NODE = re.compile(r"(?<![^\s=,])ε(?=[^\s<>=,;:/\"]*:<)")
_TEMPLATE_NAME = re.compile(r'[#@][^\s<>=,;:/"!]+')
_HIDDEN = re.compile(r'"(?:[^"\\\n]|\\.)*"|;[^\n]*')


def comment_lines(comment: str) -> list[str]:
    return [f"; {line}".rstrip() for line in tidy(comment).split("\n")] if tidy(comment) else []


def tree_equations(text: str) -> str:
    parts: list[str] = []
    position = 0
    for equation in parse_equations(text):
        gap = _without_commas(text[position : equation.start])
        parts += "\n" if position and "\n" not in gap else gap, text[equation.start : equation.end]
        position = equation.end
    return _EMPTY_NODE.sub(EPSILON, "".join(parts) + _without_commas(text[position:]))


def start_equations(text: str) -> str:
    equations = [text[each.start : each.end] for each in parse_equations(text)]
    return text if ";" in text else " ".join(equations)


def template_lines(templates: Iterable[FeatureTemplate], losses: Losses) -> Iterator[str]:
    for template in templates:
        body = _template_body(template.equations)
        if not _TEMPLATE_NAME.fullmatch(template.name) or "!" in _HIDDEN.sub("", body):
            losses.add("a template with a ! or an odd name is left out", template.name)
            continue
        yield from comment_lines(template.comment)
        ends_in_comment = ";" in body.rpartition("\n")[2]
        yield f"{template.name}\t{body}" + ("\n!" if ends_in_comment else "!")


def _template_body(text: str) -> str:
    equations = parse_equations(text)
    parts: list[str] = []
    position = 0
    for equation, following in pairwise([*equations, None]):
        assert equation
        parts += text[position : equation.start], _spelled(equation, text)
        position = equation.end
        if following and "," not in _HIDDEN.sub("", text[position : following.start]):
            parts.append(",")
    return _EMPTY_NODE.sub(EPSILON, "".join(parts) + text[position:]).strip()


def _spelled(equation: Equation, text: str) -> str:
    """A value with a `!` needs quotes, or it would end the definition."""
    written = text[equation.start : equation.end]
    if "!" not in written or not isinstance(equation.right, frozenset):
        return written
    atoms = (re.sub(r'(["\\])', r"\\\1", atom) for atom in sorted(equation.right))
    return f"{equation.left} = " + "/".join(f'"{atom}"' for atom in atoms)


def _without_commas(gap: str) -> str:
    return re.sub(r"(;[^\n]*)|,", lambda match: match[1] or "", gap)
