"""A grammar's conversion as a folder of TDL files."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from rental.convert.converter import Converter
from rental.convert.parser import arg_length
from rental.errors import RentalError
from rental.formats.folders import replace_files
from rental.formats.tdl import frame, key
from rental.formats.tdl.caveats import caveats
from rental.formats.tdl.lexicon import Lexicon
from rental.formats.tdl.loaders import loader_files
from rental.formats.tdl.rules import Rules
from rental.formats.tdl.selection import ANY_UNKNOWN, Selected
from rental.formats.tdl.syntax import comment, definition
from rental.formats.tdl.types import Signature
from rental.formats.tdl.wordless import fold_wordless
from rental.ltag.grammar import Grammar
from rental.progress import Progress, no_progress

_SENTENCES = "sentences.txt"
_OPTIONAL = (_SENTENCES, "ace/grammar.tdl", "ace/unknown.tdl", "ace/filter.tdl")
_HEADINGS = {
    "frame": "Words, signs and lexical rules, as in every grammar that RenTAL converts.",
    "types": "The parts of a sign, then the grammar's own features, then their values.",
    "phrases": "The ID rules as types, then every sign that has no word.",
    "families": "The templates that words select together. Each is a rule in trees.tdl.",
    "lexical-types": "A family and feature templates, as the words of lexicon.tdl have them.",
    "lexicon": "An entry for each word form and family.",
    "trees": "A lexical rule for each tree, and for each piece that is cut off from a tree.",
    "rules": "The ID rules, then the same with one wordless daughter, which ARGS leaves out.",
    "roots": "What a parse of each category must unify with.",
}


class Export(NamedTuple):
    """`notes` say where parses of the files can differ from RenTAL's own."""

    files: dict[str, bytes]
    notes: list[str]
    templates: int
    entries: int


def export(
    grammar: Grammar,
    vocabulary: Iterable[Sequence[str]] | None = None,
    progress: Progress = no_progress,
) -> Export:
    """With a `vocabulary` of tokenized sentences, the lexicon serves just their tokens."""
    converter = Converter(grammar)
    sentences = None if vocabulary is None else [list(tokens) for tokens in vocabulary]
    converted = converter.complete(progress) if sentences is None else converter.converted
    hpsg, origins = converted.hpsg, converted.origins
    if grammar.axiom not in hpsg.roots:
        raise RentalError(
            f"nothing could parse: no tree has the axiom {grammar.axiom}, "
            "or the start equations clash"
        )
    tokens = hpsg.words if sentences is None else {token for each in sentences for token in each}
    forms = sorted(form for form in tokens if form.split() == [form])
    progress("Selecting entries", 0, 0)
    selected = Selected(hpsg, forms if sentences is not None else [*forms, ANY_UNKNOWN])
    folding = fold_wordless(selected, origins)

    signature = Signature(hpsg.types)
    roots = {name: signature.names.new(f"root_{name}") for name in hpsg.roots}
    rules = Rules(hpsg, origins, signature, folding)
    families = {tree.name: each.name for each in grammar.families for tree in each.trees}
    filed_under = {head: families[origin.tree] for head, origin in origins.items()}
    lexicon = Lexicon(selected, signature, filed_under, rules.short_name)
    progress("Writing TDL", 0, 0)
    # The order matters: trees get their own names first, and a name is made before it is used.
    parts = {
        "frame": frame.TEXT,
        "types": _lines(signature.definitions()),
        "trees": _paragraphs(rules.tree_rules(lexicon.families)),
        "phrases": _paragraphs([*rules.phrase_types(), *rules.wordless_types()]),
        "rules": _paragraphs(rules.instances()),
        "families": _lines(lexicon.family_types()),
        "lexical-types": _paragraphs(lexicon.lexical_types()),
        "lexicon": _lines(lexicon.entries()),
        # ACE infers no types in a root, so they are all spelled out.
        "roots": _paragraphs(
            definition(name, ["sign"], ("", signature.speller(True).matrix(hpsg.roots[category])))
            for category, name in roots.items()
        ),
    }
    if generic_entries := _paragraphs(lexicon.generic_entries()):
        parts["lexicon"] += _lines(lexicon.blocking_entries(forms))

    templates = sorted({each for each in rules.recipes.values() if isinstance(each, str)})
    texts = {
        key.FILE: key.Key(
            rules.recipes,
            {name: origins[name] for name in templates if name in origins},
            {name: arg_length(hpsg.templates[name]) for name in templates},
            [form for form in forms if form in hpsg.words and not hpsg.words[form].guessed],
            None if sentences is None else forms,
        ).dumps()
    }
    title = f"{comment(grammar.title)}\n" if grammar.title else ""
    for name, text in parts.items():
        texts[f"{name}.tdl"] = f"{title}{comment(_HEADINGS[name])}\n\n{text}"
    # ACE's image of a grammar is up to a hundred times its text, and must be told its room.
    megabytes = 256 + sum(map(len, parts.values())) // 10_000
    texts |= loader_files(roots[grammar.axiom], generic_entries, min(megabytes, 16_000))
    if sentences is not None:
        texts[_SENTENCES] = _lines(" ".join(tokens) for tokens in sentences)

    notes = [
        f"{problem}; the tree yields no entry" if problem.place.kind == "tree" else str(problem)
        for problem in converter.errors()
    ]
    notes += caveats(selected, forms, folding.room)
    files = {name: text.encode(errors="replace") for name, text in texts.items()}
    entries = sum(word.form != ANY_UNKNOWN for word in selected.words)
    return Export(files, notes, len(templates), entries)


def dump(export: Export, folder: str | os.PathLike[str]) -> None:
    """Write an export's files. Only those of an earlier export are replaced."""
    folder = Path(folder)
    if folder.is_file():
        raise RentalError(f"{folder} is a file; TDL is written into a folder")
    present = [name for name in (*export.files, *_OPTIONAL) if (folder / name).exists()]
    if not (folder / key.FILE).is_file():
        if clashing := [name for name in present if name in export.files]:
            raise RentalError(
                f"{folder / clashing[0]} exists and is no part of an export; name another folder"
            )
        present = []
    replace_files(folder, export.files, [name for name in present if name not in export.files])


def _lines(texts: Iterable[str]) -> str:
    return "".join(f"{text}\n" for text in texts)


def _paragraphs(texts: Iterable[str]) -> str:
    return "\n".join(f"{text}\n" for text in texts)
