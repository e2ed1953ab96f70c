"""A whole XMG grammar, from its files of trees, lemmas and morphs."""

import posixpath
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from rental.formats.checks import Places
from rental.formats.sources import Source
from rental.formats.xmg.conventions import FILE, MEANING
from rental.formats.xmg.documents import decoded, split_heading
from rental.formats.xmg.finding import find_files
from rental.formats.xmg.forms import Forms
from rental.formats.xmg.lexicon import LexiconReader
from rental.formats.xmg.markup import Element, read_element, read_parts
from rental.formats.xmg.nodes import Setting
from rental.formats.xmg.records import Anchoring, Inflection, read_lemma, read_morph
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.strays import report_strays, report_unknown
from rental.formats.xmg.templates import TemplateMaker
from rental.formats.xmg.trees import ReadTree, read_trees
from rental.ltag.grammar import Grammar
from rental.ltag.trees import Family, Tree
from rental.progress import Note, Progress

_CONTAINERS = ("grammar", "mcgrammar", "subgrammar", "lemmas", "morphs")
_MEANING_IS_KEPT = "semantics and frames take no part in parsing; they are kept for export"


class Options(NamedTuple):
    encoding: str | None
    childless: Literal["empty", "substitution"] | None
    note: Note
    places: Places


@dataclass
class _Content:
    entries: list[Element] = field(default_factory=list)
    anchorings: list[Anchoring] = field(default_factory=list)
    inflections: list[Inflection] = field(default_factory=list)


def read(source: Source, given: str | None, progress: Progress, options: Options) -> Grammar | None:
    """The grammar in `source`, or the one of the `given` file. None if that is no XMG XML."""
    encoding, childless, note, places = options
    remarks = Remarks()
    files = find_files(source, given, remarks)
    if files is None:
        return None
    names = files.read + files.kept
    texts = {name: decoded(source.read(name), name, encoding, note) for name in names}
    stamp, _ = split_heading(texts[files.read[0]])
    content = _content({name: texts.pop(name) for name in files.read}, remarks, progress)

    anchored_by = defaultdict(set)
    for each in content.anchorings:
        anchored_by[each.family].add(each.category)
    setting = Setting(childless, frozenset(), anchored_by, remarks)
    trees = read_trees(content.entries, setting, progress)
    places.update((("tree", each.tree.name), each.place) for each in trees)
    needs_lexicon = any(each.anchors for each in trees)
    maker = TemplateMaker()
    forms = Forms(content.inflections, content.anchorings, maker)
    lexicon = LexiconReader(trees, forms, maker, remarks).entries(content.anchorings)
    if needs_lexicon:
        _report_unusable(trees, content, remarks)
    if content.inflections and (formless := forms.declare(each.index for each in lexicon)):
        remarks.add("lemmas that no morph names are never selected", *formless)

    extras = [each.tree.extras for each in trees] + [each.extras for each in lexicon]
    if texts or any(key == MEANING for own in extras for key, _ in own):
        remarks.add(_MEANING_IS_KEPT)
    grammar = Grammar(
        title=stamp.get("title", ""),
        families=_families(trees),
        templates=maker.templates(),
        lexicon=lexicon,
        morphology=forms.morphology(),
        axiom=stamp.get("axiom") or _axiom([each.tree for each in trees], remarks),
        use_anchorless_trees=not needs_lexicon,
        extras=tuple(_kept_files(texts)),
    )
    for line in remarks.lines():
        note(line)
    return grammar


def _content(texts: dict[str, str], remarks: Remarks, progress: Progress) -> _Content:
    content = _Content()
    done, total = 0, sum(map(len, texts.values()))

    def advance(characters: int) -> None:
        nonlocal done
        done += characters
        progress("Reading", done, total)

    for name, text in texts.items():
        for part in read_parts(text, name, _CONTAINERS, advance):
            if part.tag == "mcset" and len(part.children) > 1:
                raise part.error("this is a set of several trees; RenTAL reads LTAG, not MCTAG")
            for each in part.children if part.tag == "mcset" else [part]:
                report_strays(each, remarks)
            if part.tag in ("entry", "mcset"):
                content.entries += [part] if part.tag == "entry" else part.all("entry")
            elif part.tag == "lemma":
                content.anchorings += read_lemma(part, remarks)
            elif part.tag == "morph":
                content.inflections += read_morph(part, remarks)
            else:
                report_unknown(part, remarks)
    return content


def _kept_files(texts: dict[str, str]) -> Iterator[tuple[str, str]]:
    for name, text in texts.items():
        read_element(text, name)
        yield FILE + posixpath.basename(name), split_heading(text)[1]


def _report_unusable(trees: Sequence[ReadTree], content: _Content, remarks: Remarks) -> None:
    for each in trees:
        if not each.anchors and each.tree.root.label:
            remarks.add("trees with no anchor take no part in parsing", each.tree.name)
        elif len(each.anchors) > 1:
            remarks.add("trees with several anchors are never selected", each.tree.name)
    if not content.anchorings:
        remarks.add("found no lemmas, so no word selects a tree; put their file beside the grammar")
    elif not content.inflections:
        remarks.add("found no morphs, so each lemma is its own only form")


def _families(trees: Sequence[ReadTree]) -> tuple[Family, ...]:
    members = defaultdict(list)
    for each in trees:
        members[each.family].append(each.tree)
    return tuple(Family(name, tuple(own)) for name, own in members.items())


def _axiom(trees: Sequence[Tree], remarks: Remarks) -> str:
    roots = Counter(label for tree in trees if not tree.is_auxiliary for label in tree.root.label)
    if usual := [label for label in ("s", "S") if label in roots or not roots]:
        return usual[0]
    [(axiom, _)] = roots.most_common(1)
    remarks.add(
        f"XMG names no start category and no tree has the root s, so the axiom is {axiom},"
        " the commonest root; --axiom or the grammar's settings choose another"
    )
    return axiom
