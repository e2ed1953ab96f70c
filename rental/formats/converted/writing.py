"""Writing a converted file. Names come from content, so one edit changes few lines."""

import json
import os
from collections.abc import Mapping
from functools import cache
from hashlib import sha256

from rental.convert.parser import ConvertedGrammar
from rental.features.notation import format_structure
from rental.features.structures import FeatureStructure
from rental.features.types import TypeDefinition
from rental.formats.converted.origins import origin_to_json
from rental.formats.saving import save_text
from rental.hpsg.grammar import Lexeme, Paradigm

FORMAT = "rental-hpsg"
VERSION = 1

_json = json.JSONEncoder(ensure_ascii=False).encode


def dump(
    grammar: ConvertedGrammar,
    path: str | os.PathLike[str],
    notes: Mapping[str, object] | None = None,
) -> None:
    save_text(path, dumps(grammar, notes))


def dumps(grammar: ConvertedGrammar, notes: Mapping[str, object] | None = None) -> str:
    """`notes` are further keys, which reading passes over."""
    hpsg, lexicon = grammar.hpsg, _Lexicon()
    words = {form: lexicon.paradigm(hpsg.words[form]) for form in sorted(hpsg.words)}
    templates = _structures(hpsg.templates)
    settings = {
        "format": FORMAT,
        "version": VERSION,
        "title": grammar.title,
        **(notes or {}),
        "axiom": hpsg.axiom,
        "deleted": hpsg.deleted,
        "restricted": hpsg.restricted,
        "promise": hpsg.promise,
        "unknown": lexicon.paradigm(Paradigm(hpsg.unknown)),
        "wordless": lexicon.paradigm(Paradigm(hpsg.wordless)),
    }
    sections: dict[str, Mapping[str, object]] = {
        "rules": {
            name: {"description": rule.description, "sign": format_structure(rule.sign)}
            for name, rule in hpsg.rules.items()
        },
        "types": {name: _type(definition) for name, definition in hpsg.types.items()},
        "roots": _structures(hpsg.roots),
        "templates": templates,
        "pieces": {name: pieces for name in templates if (pieces := hpsg.pieces.get(name))},
        "origins": {
            name: origin_to_json(grammar.origins[name])
            for name in templates
            if name in grammar.origins
        },
        "constraints": _structures({name: hpsg.constraints[name] for name in lexicon.constraints}),
        "template_sets": dict(sorted(lexicon.template_sets.items())),
        "lexemes": dict(sorted(lexicon.lexemes.items())),
        "paradigms": dict(sorted(lexicon.paradigms.items())),
        "words": words,
    }
    parts = [f"{_json(name)}: {_json(value)}" for name, value in settings.items()]
    for section, items in sections.items():
        lines = ",\n".join(f"  {_json(name)}: {_json(item)}" for name, item in items.items())
        parts.append(f"{_json(section)}: {{\n{lines}\n}}")
    return "{\n" + ",\n".join(parts) + "\n}\n"


class _Lexicon:
    """Stores equal sets of templates, lexemes and paradigms once."""

    def __init__(self) -> None:
        self.template_sets: dict[str, object] = {}
        self.constraints: set[str] = set()
        self.lexemes: dict[str, object] = {}
        self.paradigms: dict[str, object] = {}
        self._template_set = cache(lambda names: _stored(self.template_sets, names))
        self._lexeme = cache(self._store_lexeme)
        self.paradigm = cache(self._store_paradigm)

    def _store_paradigm(self, paradigm: Paradigm) -> str:
        fields = {"lexemes": [*map(self._lexeme, paradigm.lexemes)], "guessed": paradigm.guessed}
        return _stored(self.paradigms, {name: value for name, value in fields.items() if value})

    def _store_lexeme(self, lexeme: Lexeme) -> str:
        fields = {
            name: value for name, value in lexeme._asdict().items() if value not in ((), None)
        }
        self.constraints.update(lexeme.constraints)
        if lexeme.templates:
            fields["templates"] = self._template_set(lexeme.templates)
        return _stored(self.lexemes, fields)


def _stored(table: dict[str, object], item: object) -> str:
    name = sha256(json.dumps(item).encode()).hexdigest()[:14]
    table[name] = item
    return name


def _structures(table: Mapping[str, FeatureStructure]) -> dict[str, str]:
    return {name: format_structure(table[name]) for name in sorted(table)}


def _type(definition: TypeDefinition) -> dict[str, object]:
    written: dict[str, object] = {"parents": definition.parents}
    if definition.features:
        written["features"] = dict(definition.features)
    if definition.constraint:
        written["constraint"] = format_structure(definition.constraint)
    return written
