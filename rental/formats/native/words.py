"""The files of templates, lexicon entries and word forms."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from rental.formats.checks import Places
from rental.formats.native.syntax import (
    Line,
    blocks,
    commented,
    equations_of,
    indented,
    lines_of,
    pairs,
    quoted,
    section,
    value,
)
from rental.limits import MAX_ENTRY_WORDS, TOO_MANY_WORDS
from rental.ltag.grammar import FeatureTemplate, LexiconEntry, Slot
from rental.words.morphology import Analysis

_TEMPLATE = re.compile(r"template(?:\s|\Z)")
_SIGILS = "#@"


def template_lines(templates: Iterable[FeatureTemplate]) -> Iterator[str]:
    for number, template in enumerate(templates):
        name = value(template.name) if _has_sigil(template.name) else quoted(template.name)
        heading, equations = [f"template {name}"], indented(template.equations)
        if equations is None:
            heading.append(quoted(template.equations))
        if number:
            yield ""
        yield from commented(heading, template.comment)
        yield from equations or ()


def read_templates(file: str, text: str, places: Places) -> Iterator[FeatureTemplate]:
    expected = "a line such as: template @3sg"
    for block in blocks(file, text, _TEMPLATE.match, expected):
        tokens = block.read_heading()[""]
        if len(tokens) < 2:
            raise block.heading.error(f"expected {expected}")
        if not (_has_sigil(tokens[1]) or tokens[1].startswith('"')):
            cause = "a template's name starts with @ (for a word) or # (for named nodes)"
            raise block.heading.error(cause, tokens[1])
        equations = equations_of(block.heading, tokens[2:], block.body)
        name = block.heading.value(tokens[1])
        places["template", name] = (file, block.heading.number)
        yield FeatureTemplate(name, equations, block.comment)


def entry_lines(entries: Iterable[LexiconEntry]) -> Iterator[str]:
    for entry in entries:
        parts = [value(entry.index), " ".join(pairs(entry.slots))]
        parts += section("families", [value(name, _SIGILS) for name in entry.families])
        parts += section("trees", [value(name, _SIGILS) for name in entry.trees])
        templates = [value(name) for name in entry.templates]
        if all(map(_has_sigil, templates)):
            parts.append(" ".join(templates))
        else:
            parts += section("templates", [value(name, _SIGILS) for name in entry.templates])
        yield from commented([part for part in parts if part], entry.comment, entry.extras)


def read_entries(file: str, text: str) -> list[LexiconEntry]:
    """A comment goes with the entry on its line, or else with the next one."""
    entries = []
    comments: list[str] = []
    for line in lines_of(file, text):
        if tokens := line.tokens(comments):
            entries.append(_entry(line, tokens, comments))
            comments = []
    if comments and entries:
        comment = "\n".join(filter(None, [entries[-1].comment, *comments]))
        entries[-1] = replace(entries[-1], comment=comment)
    return entries


def form_lines(forms: Mapping[str, tuple[Analysis, ...]]) -> Iterator[str]:
    for form, analyses in forms.items():
        rows = ((each.lemma, each.part_of_speech, *each.features) for each in analyses)
        written = " | ".join(" ".join(value(word, "|") for word in row) for row in rows)
        yield f"{value(form)}  {written}" if written else value(form)


def read_forms(file: str, text: str) -> dict[str, tuple[Analysis, ...]]:
    """A form that has several rows gets the analyses of them all."""
    forms: dict[str, tuple[Analysis, ...]] = {}
    for line in lines_of(file, text):
        if not (tokens := line.tokens([])):
            continue
        analyses = []
        start = 1
        while len(tokens) > 1 and start <= len(tokens):
            end = tokens.index("|", start) if "|" in tokens[start:] else len(tokens)
            if end - start < 2:
                cause = "expected a lemma and a part of speech, as in: saw  see V past | saw N 3sg"
                raise line.error(cause, len(line.text.rstrip()))
            words = line.values(tokens[start:end])
            analyses.append(Analysis(words[0], words[1], words[2:]))
            start = end + 1
        form = line.value(tokens[0])
        forms[form] = forms.get(form, ()) + tuple(analyses)
    return forms


def _has_sigil(name: str) -> bool:
    return name.startswith(tuple(_SIGILS))


def _entry(line: Line, tokens: list[str], comments: list[str]) -> LexiconEntry:
    others = [token for token in tokens[1:] if not _has_sigil(token)]
    found = line.sections(others, "families", "trees", "templates", "extras")
    templates = [token for token in tokens[1:] if _has_sigil(token)] + found["templates"]
    if len(found[""]) > MAX_ENTRY_WORDS:
        raise line.error(TOO_MANY_WORDS)
    example = "an anchor and its word (V=look), or families: or trees:,"
    return LexiconEntry(
        index=line.value(tokens[0]),
        slots=tuple(Slot(*line.pair(token, example)) for token in found[""]),
        trees=line.values(found["trees"]),
        families=line.values(found["families"]),
        templates=line.values(templates),
        comment="\n".join([*comments, *line.values(found["comment"])]),
        extras=tuple(map(line.pair, found["extras"])),
    )
