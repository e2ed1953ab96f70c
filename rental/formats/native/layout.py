"""Which file of a grammar's folder holds what."""

import hashlib
import posixpath
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from rental.errors import GrammarSyntaxError
from rental.formats.checks import Places, UniqueNames
from rental.formats.native import words
from rental.formats.native.families import dumps_family, read_family
from rental.formats.native.manifest import Manifest, manifest_lines, read_manifest
from rental.formats.sources import Source
from rental.ltag.grammar import Grammar
from rental.progress import Progress

MAIN = "grammar.rental"
FAMILIES = "families"
FAMILY_SUFFIX = ".family"
TABLES = ("templates.txt", "lexicon.txt", "defaults.txt", "morphology.txt")

_UNSAFE = re.compile(r"^[^\w]|[^\w+-]")
_DEVICE = re.compile(r"con|prn|aux|nul|(?:com|lpt)[\d¹²³]", re.IGNORECASE)


def is_main_file(name: str) -> bool:
    return posixpath.basename(name).lower() == MAIN


def files(grammar: Grammar) -> dict[str, bytes]:
    """The content of each file, by its name relative to the grammar's folder."""
    names = _file_names([family.name for family in grammar.families])
    texts = {MAIN: _joined(manifest_lines(grammar, names))}
    for name, family in zip(names, grammar.families, strict=True):
        texts[f"{FAMILIES}/{name}"] = dumps_family(family)
    tables = (
        words.template_lines(grammar.templates),
        words.entry_lines(grammar.lexicon),
        words.entry_lines(grammar.defaults),
        words.form_lines(grammar.morphology.forms),
    )
    texts.update(zip(TABLES, map(_joined, tables), strict=True))
    return {name: text.encode() for name, text in texts.items()}


def read(source: Source, main: str, progress: Progress, places: Places | None = None) -> Grammar:
    places = Places() if places is None else places
    folder = posixpath.dirname(main)
    manifest = read_manifest(main, source.text(main))
    places["start", "equations"] = (main, manifest.start_line)
    _refuse_doubled_suffixes(source, folder)
    listed = listed_families(source, folder, manifest)
    for written, line in manifest.family_files.items():
        if written not in listed:
            raise line.error(f"the listed file {FAMILIES}/{written} is missing", written)
    _refuse_nested_families(source, folder)
    family_files = list(dict.fromkeys([*listed.values(), *present_families(source, folder)]))
    total = len(family_files) + len(TABLES)
    names = UniqueNames(places)
    families = []
    for done, name in enumerate(family_files):
        progress("Reading", done, total)
        families.append(read_family(name, source.text(name), names))

    def table(number: int) -> tuple[str, str]:
        progress("Reading", len(family_files) + number, total)
        name = source.locate(posixpath.join(folder, TABLES[number]))
        return (name, source.text(name)) if name else ("", "")

    grammar = replace(
        manifest.settings,
        families=tuple(families),
        templates=tuple(words.read_templates(*table(0), places)),
        lexicon=tuple(words.read_entries(*table(1))),
        defaults=tuple(words.read_entries(*table(2))),
        morphology=replace(manifest.settings.morphology, forms=words.read_forms(*table(3))),
    )
    progress("Reading", total, total)
    return grammar


def _families_listing(source: Source, folder: str) -> tuple[list[str], list[str]]:
    inner = posixpath.join(folder, FAMILIES)
    return source.listing(inner) if inner in source.listing(folder)[1] else ([], [])


def _refuse_nested_families(source: Source, folder: str) -> None:
    for nested in _families_listing(source, folder)[1]:
        for name in source.listing(nested)[0]:
            if name.lower().endswith(FAMILY_SUFFIX):
                raise GrammarSyntaxError(
                    f"a family's file belongs directly in {FAMILIES}/", file=name
                )


def _refuse_doubled_suffixes(source: Source, folder: str) -> None:
    """Notepad adds .txt to a name, and Windows hides it."""
    for name in source.listing(folder)[0] + _families_listing(source, folder)[0]:
        meant, suffix = posixpath.splitext(name)
        is_ours = posixpath.basename(meant).lower() in TABLES or meant.endswith(FAMILY_SUFFIX)
        if is_ours and suffix.lower() == ".txt" and not source.locate(meant):
            raise GrammarSyntaxError(f"rename this file to {posixpath.basename(meant)}", file=name)


def present_families(source: Source, folder: str) -> list[str]:
    found = _families_listing(source, folder)[0]
    return [name for name in found if name.lower().endswith(FAMILY_SUFFIX)]


def listed_families(source: Source, folder: str, manifest: Manifest) -> dict[str, str]:
    """The family files that the manifest lists and that exist, by the name that it gives."""
    present = set(present_families(source, folder))
    found = {
        written: source.locate(posixpath.join(folder, FAMILIES, written))
        for written in manifest.family_files
    }
    return {written: name for written, name in found.items() if name and name in present}


def _file_names(names: Sequence[str]) -> list[str]:
    """Names that any disk can hold and keep apart. A digest is added where one had to change."""
    stems = [_UNSAFE.sub("_", unicodedata.normalize("NFKC", name))[:48] for name in names]
    uses = Counter(stem.upper().casefold() for stem in stems)
    found = []
    for name, stem in zip(names, stems, strict=True):
        kept = name and stem == name and not _DEVICE.fullmatch(name)
        if not kept or uses[stem.upper().casefold()] > 1:
            stem += "~" + hashlib.sha256(name.encode("utf-8", "surrogatepass")).hexdigest()[:8]
        found.append(stem + FAMILY_SUFFIX)
    return found


def _joined(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)
