"""Reading a converted file. An item is decoded when first needed, so one sentence starts fast."""

import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from rental.convert.parser import ConvertedGrammar
from rental.errors import GrammarSyntaxError, RentalError
from rental.features.notation import parse_structure
from rental.features.structures import FeatureStructure
from rental.features.types import TypeDefinition
from rental.formats.converted.checked import WrongShape, expect, fields, optional_text, row, texts
from rental.formats.converted.origins import origin_from_json
from rental.formats.converted.writing import FORMAT, VERSION
from rental.formats.text import decode, error_at
from rental.hpsg.grammar import HpsgGrammar, Lexeme, Paradigm, Piece, Rule
from rental.lazy import LazyMapping

Item = TypeVar("Item")


def is_converted(path: str | os.PathLike[str]) -> bool:
    """Whether a file starts as JSON does, which no source of an LTAG does."""
    if not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            start = file.read(256).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    except OSError:
        return False
    return start.startswith(b"{")


def load(path: str | os.PathLike[str]) -> ConvertedGrammar:
    name = os.fspath(path)
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise RentalError(f"{name}: cannot read it: {error.strerror}") from None
    return loads(decode(data, name), name)


def loads(text: str, file: str | None = None) -> ConvertedGrammar:
    return _Reader(text, file).grammar()


class _Reader:
    def __init__(self, text: str, file: str | None) -> None:
        self._text, self._file = text, file
        try:
            self._top = json.loads(text)
        except json.JSONDecodeError as error:
            is_cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
            cause = "the file is cut short" if is_cut else f"this is not valid JSON: {error.msg}"
            raise error_at(cause, file, text, error.pos) from None
        except (RecursionError, ValueError):
            raise GrammarSyntaxError("the JSON is too deep or large", file=file) from None
        if not isinstance(self._top, dict) or self._top.get("format") != FORMAT:
            cause = f'this is no converted grammar: it lacks "format": "{FORMAT}"'
            raise GrammarSyntaxError(cause, file=file, line=1)
        self._setting("version", _check_version)

    def grammar(self) -> ConvertedGrammar:
        self._template_sets = self._section("template_sets", texts)
        self._lexemes = self._section("lexemes", self._lexeme)
        self._paradigms = self._section("paradigms", self._paradigm)

        def paradigm(name: object) -> Paradigm:
            return _named(self._paradigms, "paradigms", name)

        hpsg = HpsgGrammar(
            types=dict(self._section("types", _type)),
            rules=dict(self._section("rules", _rule)),
            roots=self._section("roots", _structure),
            axiom=self._setting("axiom", lambda value: expect(value, str)),
            templates=self._section("templates", _structure),
            words=self._section("words", paradigm),
            constraints=self._section("constraints", _structure),
            pieces=self._section("pieces", _pieces),
            unknown=self._setting("unknown", paradigm).lexemes,
            wordless=self._setting("wordless", paradigm).lexemes,
            deleted=self._setting("deleted", texts),
            restricted=self._setting("restricted", texts),
            promise=self._setting("promise", lambda value: expect(value, str)),
        )
        title = self._setting("title", lambda value: expect(value, str))
        return ConvertedGrammar(hpsg, self._section("origins", origin_from_json), title)

    def _setting(self, name: str, read: Callable[[object], Item]) -> Item:
        return self._read([name], self._top.get(name), read)

    def _section(self, section: str, read: Callable[[object], Item]) -> Mapping[str, Item]:
        items: dict[str, Any] = self._setting(section, lambda value: expect(value, dict))
        return LazyMapping(items, lambda name: self._read([section, name], items[name], read))

    def _read(self, keys: list[str], value: object, read: Callable[[object], Item]) -> Item:
        try:
            return read(value)
        except WrongShape as error:
            cause = str(error)
        except RecursionError:
            cause = "it is nested too deeply"
        offset = 0
        for key in keys:
            written = json.dumps(key, ensure_ascii=False) + ":"
            at_line_start = self._text.find(f"\n{written}", offset) + 1
            offset = at_line_start or max(offset, self._text.find(written, offset))
        line = self._text.count("\n", 0, offset) + 1
        raise GrammarSyntaxError(f"{' '.join(keys)}: {cause}", file=self._file, line=line)

    def _paradigm(self, value: object) -> Paradigm:
        written = fields(value, *Paradigm._fields)
        names = texts(written.get("lexemes", []))
        lexemes = tuple(_named(self._lexemes, "lexemes", name) for name in names)
        return Paradigm(lexemes, expect(written.get("guessed", False), bool))

    def _lexeme(self, value: object) -> Lexeme:
        written = fields(value, *Lexeme._fields)
        name = written.get("templates")
        return Lexeme(
            () if name is None else _named(self._template_sets, "template_sets", name),
            texts(written.get("constraints", [])),
            texts(written.get("needs", [])),
            optional_text(written.get("carrier")),
            optional_text(written.get("supplies")),
        )


def _check_version(value: object) -> None:
    if expect(value, int) != VERSION:
        raise WrongShape(f"this RenTAL reads version {VERSION}, not {value}; upgrade it")


def _named(table: Mapping[str, Item], section: str, name: object) -> Item:
    if expect(name, str) not in table:
        raise WrongShape(f"{name} is not among the {section}")
    return table[str(name)]


def _structure(value: object) -> FeatureStructure:
    try:
        return parse_structure(expect(value, str))
    except GrammarSyntaxError as error:
        raise WrongShape(f"{error.cause}, at character {error.column} of the structure") from None


def _rule(value: object) -> Rule:
    written = fields(value, *Rule._fields)
    return Rule(_structure(written.get("sign")), expect(written.get("description", ""), str))


def _type(value: object) -> TypeDefinition:
    written = fields(value, "parents", "features", "constraint")
    features = expect(written.get("features", {}), dict)
    return TypeDefinition(
        texts(written.get("parents")),
        {feature: expect(name, str) for feature, name in features.items()},
        _structure(written["constraint"]) if "constraint" in written else None,
    )


def _pieces(value: object) -> tuple[Piece, ...]:
    return tuple(Piece(*texts(row(each, 2))) for each in expect(value, list))
