"""Writing the lexicon, the defaults, the morphology and the parts of speech."""

import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace

from rental.formats.xtag import conventions
from rental.formats.xtag.spelling import EPSILON
from rental.formats.xtag.words import FIELD, is_empty_word, node_of_slot
from rental.formats.xtag.writing.losses import Losses
from rental.formats.xtag.writing.names import Names
from rental.formats.xtag.writing.trees import lose_extra
from rental.ltag.grammar import EMPTY_WORD, Grammar, LexiconEntry
from rental.words.morphology import Analysis, Morphology

_OWN_FIELDS = ("index", "entry", "pos", "trees", "family", "features", "comment", "comments")
_EXTRA_FIELD = re.compile(r"(?!xmg)[a-z_-]+")
_PHRASE = re.compile(r"\S(?:[^\t\n]*\S)?")
_LEMMA = re.compile(r"\S+|[^\s#][^\t\n#]*[^\s#]")
_TAG = re.compile(r"[^\s#]+")
_CATEGORY = re.compile(r"(?!;)(?:(?!->)\S)+")


def entry_lines(
    entries: Iterable[LexiconEntry], names: Names, anchors: Container[str], losses: Losses
) -> Iterator[str]:
    for entry in entries:
        nodes = [_slot(slot.node, anchors) for slot in entry.slots]
        words = [entry.index, *(slot.word for slot in entry.slots)]
        if not (nodes and all(nodes) and all(_fits(w) and not is_empty_word(w) for w in words)):
            losses.add("an entry whose words or slots XTAG cannot hold is left out", entry.index)
            continue
        if not (entry.trees or entry.families):
            losses.add(f"an entry with no trees names the absent tree {names.no_tree}", entry.index)
        yield "".join(f"<<{key}>>{value}" for key, value in _fields(entry, nodes, names, losses))


def _fields(
    entry: LexiconEntry, nodes: list[str], names: Names, losses: Losses
) -> Iterator[tuple[str, str]]:
    extras = list(entry.extras)

    def word(key: str, written: str) -> tuple[str, str]:
        if written != EMPTY_WORD:
            return key.upper(), written
        # XTAG has several empty words, and the extras say which this was.
        for extra in extras:
            if extra[0] == key and is_empty_word(empty := extra[1].replace("ε", EPSILON)):
                extras.remove(extra)
                return key.upper(), empty
        return key.upper(), EPSILON

    yield word("index", entry.index)
    for node, slot in zip(nodes, entry.slots, strict=True):
        yield word("entry", slot.word)
        yield "POS", node
    if entry.trees or not entry.families:
        yield "TREES", " ".join(names.trees[name] for name in entry.trees) or names.no_tree
    if entry.families:
        yield "FAMILY", " ".join(names.families[name] for name in entry.families)
    if templates := [name for name in entry.templates if _fits(name) and name.split() == [name]]:
        yield "FEATURES", " ".join(templates)
    if len(templates) < len(entry.templates):
        losses.add("an entry loses a template whose name XTAG cannot hold", entry.index)
    for key, value in extras:
        if _EXTRA_FIELD.fullmatch(key) and key not in _OWN_FIELDS and _fits(value):
            yield key.upper(), value
        else:
            lose_extra(key, losses)
    for line in entry.comment.split("\n") if entry.comment else ():
        yield "COMMENTS", FIELD.sub(r"< <\1>>", line.strip())


def _fits(value: str) -> bool:
    return value == value.strip() and "\n" not in value and not FIELD.search(value)


def _slot(node: str, anchors: Container[str]) -> str:
    """`N1` for `N_1`, where that is read back as it. Empty if nothing would be."""
    spellings = (re.sub(r"_(\d+)$", r"\1", node), node)
    return next((s for s in spellings if _fits(s) and node_of_slot(s, anchors) == node), "")


def form_lines(grammar: Grammar, losses: Losses) -> Iterator[str]:
    morphology, implied = grammar.morphology, conventions.expansions(grammar)
    spelled_out = {k: v for k, v in morphology.expansions.items() if implied.get(k) != v}
    for name in spelled_out:
        losses.add("an abbreviation is written out, as an analysis for each alternative", name)
    # With no categories, a reading is an analysis whose abbreviations are written out.
    plain = replace(morphology, categories={}, expansions=spelled_out)
    misread = implied.keys() - morphology.expansions.keys()
    for form in morphology.forms:
        analyses = [Analysis(*reading) for reading in plain.readings(form)]
        kept = list(filter(_is_writable, analyses))
        if not kept or not _PHRASE.fullmatch(form) or form.startswith(";;"):
            losses.add("a word form that XTAG cannot hold is left out", form)
            continue
        if len(kept) < len(analyses):
            losses.add("a word form loses an analysis that XTAG cannot hold", form)
        if misread and any(misread.intersection(each.features) for each in kept):
            losses.add("INF will stand for three analyses, with IND, BASE and SBJNCT", form)
        written = (f"{lemma}\t{' '.join([part, *features])}" for lemma, part, features in kept)
        yield f"{form} \t\t{'#'.join(written)}"


def _is_writable(analysis: Analysis) -> bool:
    tags = (analysis.part_of_speech, *analysis.features)
    return bool(_LEMMA.fullmatch(analysis.lemma)) and all(map(_TAG.fullmatch, tags))


def category_lines(morphology: Morphology, losses: Losses) -> Iterator[str]:
    """With no line at all, the English table would be taken."""
    parts = (each.part_of_speech for found in morphology.forms.values() for each in found)
    categories = morphology.categories or {part: part for part in parts if _TAG.fullmatch(part)}
    grouped: dict[str, list[str]] = {}
    for part, category in categories.items():
        if _CATEGORY.fullmatch(category) and part.split() == [part]:
            grouped.setdefault(category, []).append(part)
        elif part != category:
            losses.add("a part of speech loses a category that XTAG cannot hold", part)
    for category, members in (grouped or {"N": ["N"]}).items():
        yield f"{category} -> {' '.join(members)}"
