"""The reader for XTAG distributions: a `.gram` file and the files that it lists."""

import posixpath
import re
from collections.abc import Iterator
from os import PathLike

from rental.formats.checks import UniqueNames
from rental.formats.sources import Source, find_grammar
from rental.formats.xtag.index import LEGACY_ENCODING, SECTIONS, Index
from rental.formats.xtag.lisp import LispFile
from rental.formats.xtag.spelling import tidy
from rental.formats.xtag.templates import read_templates
from rental.formats.xtag.trees import read_trees
from rental.formats.xtag.words import DEFAULT_CATEGORIES, read_categories, read_entries, read_forms
from rental.ltag.grammar import Grammar, LexiconEntry
from rental.ltag.templates import Templates
from rental.ltag.trees import Family
from rental.progress import Progress, no_progress
from rental.words.morphology import Analysis, Morphology

__all__ = ["load"]

_INFINITIVE = ("IND", "BASE", "SBJNCT")


def load(path: str | PathLike[str], *, progress: Progress = no_progress) -> Grammar:
    """Read an XTAG distribution from a folder, a zip or tar archive, or its `.gram` file."""
    return read(*find_grammar(path, is_main_file, "an XTAG .gram file"), progress)


def is_main_file(name: str) -> bool:
    return name.lower().endswith(".gram")


def read(source: Source, main: str, progress: Progress) -> Grammar:
    index = Index(source, main)
    listed = {key: index.files(key) for key in SECTIONS}
    total, done = sum(map(len, listed.values())), 0

    def texts(key: str) -> Iterator[tuple[str, str]]:
        nonlocal done
        for name in listed[key]:
            progress("Reading", done, total)
            yield name, source.text(name, LEGACY_ENCODING)
            done += 1

    names = UniqueNames()
    family_names = _family_names(listed["tree-files"] + listed["family-files"])
    families = []
    for key in ("tree-files", "family-files"):
        for name, text in texts(key):
            file = LispFile(name, text)
            names.add("family", family_names[name], name, 1)
            trees, comment = read_trees(file, names), tidy("\n".join(file.comments))
            families.append(Family(family_names[name], trees, comment, key == "tree-files"))
    templates = tuple(each for file in texts("templates-files") for each in read_templates(*file))
    anchors = {name for family in families for tree in family.trees for name in tree.anchor_names}

    def entries(key: str) -> tuple[LexiconEntry, ...]:
        return tuple(entry for file in texts(key) for entry in read_entries(*file, anchors))

    lexicon, defaults = entries("lexicon-files"), entries("syntax-default")
    forms: dict[str, tuple[Analysis, ...]] = {}
    for name, text in texts("morphology-files"):
        read_forms(name, text, forms)
    defined = Templates(templates)
    expansions = {"INF": _INFINITIVE} if all(f"@{x}" in defined for x in _INFINITIVE) else {}
    progress("Reading", total, total)
    return Grammar(
        title=index.title,
        families=tuple(families),
        templates=templates,
        lexicon=lexicon,
        defaults=defaults,
        morphology=Morphology(forms, _categories(source, index), dict(expansions)),
        start_equations=index.start_equations,
        use_anchorless_trees=False,
        comment=index.comment,
        extras=index.extras + tuple(_side_files(source, index)),
    )


def _family_names(files: list[str]) -> dict[str, str]:
    """A family is named after its file.

    Where two names differ only in case, copies made for disks that ignore case write the capital
    as `_` and a small letter: `Tnx0V_pnx1` beside `Tnx0Vpnx1` is `Tnx0VPnx1`.
    """
    stems = {file: posixpath.splitext(posixpath.basename(file))[0] for file in files}
    folded = {stem.casefold() for stem in stems.values()}
    names = {}
    for file, stem in stems.items():
        restored = re.sub(r"_([a-z])", lambda match: match[1].upper(), stem)
        is_twin = restored.casefold() in folded and restored not in stems.values()
        names[file] = restored if is_twin else stem
    return names


def _categories(source: Source, index: Index) -> dict[str, str]:
    name = source.locate(posixpath.join(index.folder, "syntax_morph.mapping"))
    written = read_categories(name, source.text(name, LEGACY_ENCODING)) if name else {}
    return written or dict(DEFAULT_CATEGORIES)


def _side_files(source: Source, index: Index) -> Iterator[tuple[str, str]]:
    """Listed files that play no part in parsing. A grammar may lack them."""
    for key in ("example-files", "corpus-data-files"):
        for name in index.files(key, required=False):
            yield f"{key}/{posixpath.basename(name)}", tidy(source.text(name, LEGACY_ENCODING))
