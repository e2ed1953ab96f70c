"""`grammar.rental`: the format's version, the grammar's settings and the order of its families."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from rental.errors import GrammarSyntaxError
from rental.formats.native.syntax import (
    Block,
    Line,
    blocks,
    commented,
    equations_of,
    indented,
    quoted,
    text_of,
    value,
)
from rental.ltag.grammar import Grammar
from rental.words.morphology import Morphology

VERSION = 1

_FIRST_LINE = f"rental-grammar {VERSION}"
_USAGE = {
    "title": 'title "TEXT"',
    "axiom": "axiom CATEGORY",
    "unknown-category": "unknown-category CATEGORY",
    "anchorless-trees": "anchorless-trees used|unused",
    "start": "start",
    "category": "category PART-OF-SPEECH CATEGORY",
    "expansion": "expansion FEATURE ALTERNATIVE...",
    "family": "family FILE",
    "extra": "extra KEY VALUE",
}
_ONCE = ("title", "axiom", "unknown-category", "anchorless-trees", "start")


@dataclass
class Manifest:
    """`settings` is the grammar without what its other files hold."""

    settings: Grammar = field(default_factory=Grammar)
    family_files: dict[str, Line] = field(default_factory=dict)
    start_line: int | None = None


def manifest_lines(grammar: Grammar, family_files: Iterable[str]) -> Iterator[str]:
    yield from commented([_FIRST_LINE], grammar.comment)
    morphology = grammar.morphology
    groups = (
        [
            f"title {quoted(grammar.title)}",
            f"axiom {value(grammar.axiom)}",
            f"unknown-category {value(grammar.unknown_category)}",
            f"anchorless-trees {'used' if grammar.use_anchorless_trees else 'unused'}",
        ],
        _with_text("start", grammar.start_equations) if grammar.start_equations else [],
        [_row("category", *pair) for pair in morphology.categories.items()],
        [_row("expansion", name, *choices) for name, choices in morphology.expansions.items()],
        [_row("family", name) for name in family_files],
        [line for extra in grammar.extras for line in _extra_lines(*extra)],
    )
    for group in filter(None, groups):
        yield ""
        yield from group


def read_manifest(file: str, text: str) -> Manifest:
    found = blocks(file, text, _is_heading, _FIRST_LINE)
    if not found:
        raise GrammarSyntaxError(f"the file is empty; expected {_FIRST_LINE}", file=file, line=1)
    _check_version(found[0])
    manifest = Manifest()
    seen: set[str] = set()
    for block in found[1:]:
        keyword, *tokens = block.read_heading()[""] or [""]
        if keyword in seen and keyword in _ONCE:
            raise block.heading.error(f"{keyword} is given twice")
        seen.add(keyword)
        _read_setting(manifest, block, keyword, tokens)
    comment = "\n".join(line for block in found for line in block.comments)
    manifest.settings = replace(manifest.settings, comment=comment)
    return manifest


def _is_heading(line: str) -> bool:
    return not line[0].isspace() and line[0] != ";"


def _check_version(block: Block) -> None:
    """Looks at two words only, as a later version may write the rest in another way."""
    match block.heading.tokens([])[:2]:
        case ["rental-grammar", version] if version == str(VERSION):
            block.read_heading()
            block.refuse_body("an unindented setting")
        case ["rental-grammar", version] if version.isdecimal() and version[0] != "0":
            cause = (
                f"the grammar is in version {version} of the format, and this RenTAL reads up to"
                f" version {VERSION}; upgrade RenTAL"
            )
            raise block.heading.error(cause, version)
        case _:
            raise block.heading.error(f"expected {_FIRST_LINE}")


def _read_setting(manifest: Manifest, block: Block, keyword: str, tokens: list[str]) -> None:
    line, grammar = block.heading, manifest.settings
    categories, expansions = grammar.morphology.categories, grammar.morphology.expansions
    if keyword == "start":
        equations = equations_of(line, tokens, block.body)
        manifest.settings = replace(grammar, start_equations=equations)
        manifest.start_line = line.number
        return
    if keyword == "extra" and len(tokens) == 1:
        extra = (line.value(tokens[0]), text_of(block.body))
        manifest.settings = replace(grammar, extras=(*grammar.extras, extra))
        return
    match (keyword, *line.values(tokens)):
        case ("title", *words):
            grammar = replace(grammar, title=" ".join(words))
        case ("axiom", category):
            grammar = replace(grammar, axiom=category)
        case ("unknown-category", category):
            grammar = replace(grammar, unknown_category=category)
        case ("anchorless-trees", "used" | "unused" as use):
            grammar = replace(grammar, use_anchorless_trees=use == "used")
        case ("category", part_of_speech, category):
            morphology = Morphology({}, {**categories, part_of_speech: category}, expansions)
            grammar = replace(grammar, morphology=morphology)
        case ("expansion", feature, *choices):
            morphology = Morphology({}, categories, {**expansions, feature: tuple(choices)})
            grammar = replace(grammar, morphology=morphology)
        case ("family", name):
            manifest.family_files[name] = line
        case ("extra", key, text):
            grammar = replace(grammar, extras=(*grammar.extras, (key, text)))
        case _:
            raise line.error(f"expected {_USAGE.get(keyword) or 'one of ' + ', '.join(_USAGE)}")
    block.refuse_body("an unindented setting")
    manifest.settings = grammar


def _row(keyword: str, *values: str) -> str:
    return " ".join([keyword, *map(value, values)])


def _with_text(heading: str, text: str) -> list[str]:
    lines = indented(text)
    return [f"{heading} {quoted(text)}"] if lines is None else [heading, *lines]


def _extra_lines(key: str, text: str) -> list[str]:
    return _with_text(_row("extra", key), text) if "\n" in text else [_row("extra", key, text)]
