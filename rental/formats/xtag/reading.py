"""Reading a `.gram` file and the files that it lists."""

import posixpath
import re
from collections.abc import Container, Iterator
from dataclasses import replace

from rental.formats.checks import Places, UniqueNames
from rental.formats.sources import Source
from rental.formats.xtag import conventions
from rental.formats.xtag.index import LEGACY_ENCODING, MAPPING, SECTIONS, SIDE_SECTIONS, Index
from rental.formats.xtag.lisp import LispFile
from rental.formats.xtag.settings import Settings
from rental.formats.xtag.spelling import tidy
from rental.formats.xtag.templates import read_templates
from rental.formats.xtag.trees import read_trees
from rental.formats.xtag.words import read_categories, read_entries, read_forms
from rental.ltag.grammar import Grammar, LexiconEntry
from rental.ltag.trees import Family
from rental.progress import Note, Progress, no_note
from rental.words.morphology import Analysis, Morphology

_KEPT_FIELDS = {"entry", "index", "example", "examples"}


def is_main_file(name: str) -> bool:
    return name.lower().endswith(".gram")


def read(
    source: Source,
    main: str,
    progress: Progress,
    *,
    encoding: str | None = None,
    note: Note = no_note,
    places: Places | None = None,
) -> Grammar:
    places = Places() if places is None else places
    places["start", "equations"] = (main, None)
    source = source.decoding(encoding, note)
    index = Index(source, main, note)
    listed = {key: index.files(key) for key in SECTIONS}
    total, done = sum(map(len, listed.values())), 0

    def texts(key: str) -> Iterator[tuple[str, str]]:
        nonlocal done
        for name in listed[key]:
            progress("Reading", done, total)
            text = source.text(name, LEGACY_ENCODING)
            if not (text.strip() or index.settings.exported):
                note(f"{name} is empty")
            yield name, text
            done += 1

    names = UniqueNames(places)
    families: list[tuple[str, Family]] = []
    for key in ("tree-files", "family-files"):
        for name, text in texts(key):
            file = LispFile(name, text)
            trees, comment = read_trees(file, names), tidy("\n".join(file.comments))
            stem = posixpath.splitext(posixpath.basename(name))[0]
            families.append((name, Family(stem, trees, comment, key == "tree-files")))
    templates = tuple(
        each for file in texts("templates-files") for each in read_templates(*file, places)
    )
    anchors = {name for _, each in families for tree in each.trees for name in tree.anchor_names}

    def entries(key: str) -> tuple[LexiconEntry, ...]:
        return tuple(entry for file in texts(key) for entry in read_entries(*file, anchors))

    lexicon, defaults = entries("lexicon-files"), entries("syntax-default")
    unknown = {key for entry in lexicon + defaults for key, _ in entry.extras} - _KEPT_FIELDS
    if unknown and not index.settings.exported:
        fields = ", ".join(f"<<{key.upper()}>>" for key in sorted(unknown)[:5])
        note(f"lexicon fields that are unknown, or not in capitals, have no effect: {fields}")
    forms: dict[str, tuple[Analysis, ...]] = {}
    for name, text in texts("morphology-files"):
        read_forms(name, text, forms)
    selected = {name for entry in lexicon + defaults for name in entry.families}
    grammar = Grammar(
        title=index.title,
        families=tuple(_named(families, selected, names)),
        templates=templates,
        lexicon=lexicon,
        defaults=defaults,
        morphology=Morphology(forms, _categories(source, index)),
        start_equations=index.start_equations,
        comment=index.comment,
        extras=index.extras + tuple(_side_files(source, index)),
    )
    progress("Reading", total, total)
    return _completed(grammar, index.settings, note)


def _completed(grammar: Grammar, said: Settings, note: Note) -> Grammar:
    """The grammar with what its files leave to convention, unless the `.gram` file says it."""
    empty = conventions.empty_labels(grammar, note) if said.empty_labels is None else None
    uses_anchorless = said.use_anchorless_trees
    if uses_anchorless is None:
        uses_anchorless = conventions.uses_anchorless_trees(grammar, note)
    return replace(
        grammar,
        families=conventions.with_empty_leaves(grammar, empty or said.empty_labels or ()),
        morphology=Morphology(
            grammar.morphology.forms,
            grammar.morphology.categories or conventions.categories(grammar, note),
            conventions.expansions(grammar),
        ),
        axiom=conventions.axiom(grammar, note) if said.axiom is None else said.axiom,
        unknown_category="N" if said.unknown_category is None else said.unknown_category,
        use_anchorless_trees=uses_anchorless,
    )


def _named(
    families: list[tuple[str, Family]], selected: Container[str], names: UniqueNames
) -> Iterator[Family]:
    """A family is named after its file.

    Where two names differ only in case, copies made for disks that ignore case write the capital
    as `_` and a small letter: `Tnx0V_pnx1` beside `Tnx0Vpnx1` is `Tnx0VPnx1`.
    """
    stems = {family.name for _, family in families}
    folded = {stem.casefold() for stem in stems}
    for file, family in families:
        restored = re.sub(r"_([a-z])", lambda match: match[1].upper(), family.name)
        is_twin = restored.casefold() in folded and restored not in stems
        name = restored if is_twin and family.name not in selected else family.name
        names.add("family", name, file, 1)
        yield replace(family, name=name)


def _categories(source: Source, index: Index) -> dict[str, str]:
    name = source.locate(posixpath.join(index.folder, MAPPING))
    return read_categories(name, source.text(name, LEGACY_ENCODING)) if name else {}


def _side_files(source: Source, index: Index) -> Iterator[tuple[str, str]]:
    """Listed files that play no part in parsing. A grammar may lack them."""
    for key in SIDE_SECTIONS:
        for name in index.files(key, required=False):
            yield f"{key}/{posixpath.basename(name)}", tidy(source.text(name, LEGACY_ENCODING))
