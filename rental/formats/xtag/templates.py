"""`templates.lex`: definitions of the form `@name item, item !`, among `;` comments."""

import re
from dataclasses import replace

from rental.errors import GrammarSyntaxError
from rental.features.equations import parse_equations
from rental.formats.checks import Places
from rental.formats.text import comment_text, error_at, offset_of
from rental.formats.xtag.spelling import spell, tidy
from rental.ltag.grammar import FeatureTemplate

_BETWEEN = re.compile(r"[\s\x1a]*(;[^\n]*)?")
_NAME = re.compile(r"[#@][^\s<>=,;:/\"!]+")
_BODY = re.compile(r'(?:[^!;"]+|;[^\n]*|"(?:[^"\\\n]|\\.)*"|")*+')
_AFTER = re.compile(r"![ \t]*(;[^\n]*)?")
_NEXT_DEFINITION = re.compile(
    r"^[^;\n]*[^\s,;][ \t]*\n\s*^([#@][^\s,]+)[ \t]+[^\s,;]", re.MULTILINE
)


def read_templates(name: str, text: str, places: Places) -> list[FeatureTemplate]:
    """A comment goes with the definition on its line, or else with the next one."""
    templates: list[FeatureTemplate] = []
    comments: list[str] = []
    position, counted, line = 0, 0, 1
    while between := _BETWEEN.match(text, position):
        position = between.end()
        if between[1]:
            comments.append(comment_text(between[1]))
            continue
        if position == len(text):
            break
        head = _NAME.match(text, position)
        if head is None:
            raise error_at("expected a template's name, with # or @", name, text, position)
        body = _BODY.match(text, head.end()) or head
        after = _AFTER.match(text, body.end())
        if after is None or _NEXT_DEFINITION.search(body[0]):
            raise error_at(f"the definition of {head[0]} lacks its final !", name, text, position)
        try:
            parse_equations(body[0])
        except GrammarSyntaxError as error:
            offset = body.start() + offset_of(error, body[0])
            raise error_at(error.cause, name, text, offset) from None
        if after[1]:
            comments.append(comment_text(after[1]))
        comment = tidy("\n".join(comments))
        templates.append(FeatureTemplate(spell(head[0]), tidy(body[0]).strip(), comment))
        line, counted = line + text.count("\n", counted, position), position
        places["template", templates[-1].name] = (name, line)
        comments.clear()
        position = after.end()
    if comments and templates:
        comment = tidy("\n".join([templates[-1].comment, *comments]))
        templates[-1] = replace(templates[-1], comment=comment)
    return templates
