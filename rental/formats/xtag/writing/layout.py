"""Which file holds what, and the `.gram` file that lists them."""

import posixpath
import re
from collections.abc import Iterable, Iterator, Mapping

from rental.formats.xtag import conventions
from rental.formats.xtag.index import MAPPING, SIDE_SECTIONS
from rental.formats.xtag.lisp import quoted
from rental.formats.xtag.settings import MARK, Settings, settings_lines
from rental.formats.xtag.writing import equations, trees, words
from rental.formats.xtag.writing.losses import Losses
from rental.formats.xtag.writing.names import Names
from rental.ltag.grammar import Grammar
from rental.ltag.trees import NodeKind

_SYMBOL = re.compile(r"[^\W\d][\w-]{0,50}")
_SIDE_FILE = re.compile(r"(\w[\w.-]{0,99})\.(?!db$)(\w{1,10})")
_SIDE_FOLDERS = dict(zip(SIDE_SECTIONS, ("examples", "corpus-data"), strict=True))
_HEAD_PROPERTIES = ("default-pathname", "pretty-name", "start-feature")
_ONLY_RENTAL = f"XTAG has no place for these, so they follow {MARK}, which other tools skip"


class Layout:
    """A grammar's files as text, by their names."""

    def __init__(self, grammar: Grammar) -> None:
        self.texts: dict[str, str] = {}
        self.losses = losses = Losses()
        self._sections: list[str] = []
        names, settings = Names(grammar, losses), _settings(grammar, losses)
        empty_labels = settings.empty_labels or ()
        for key, loose in (("tree-files", True), ("family-files", False)):
            families = {
                names.files[family.name]: trees.family_lines(family, names, empty_labels, losses)
                for family in grammar.families
                if family.loose == loose
            }
            self._add(key, "grammar", "trees", families)
        anchors = {name for tree in grammar.trees.values() for name in tree.anchor_names}
        lexicon = words.entry_lines(grammar.lexicon, names, anchors, losses)
        defaults = words.entry_lines(grammar.defaults, names, anchors, losses)
        templates = equations.template_lines(grammar.templates, losses)
        self._add("lexicon-files", "syntax", "db", {"syntax": lexicon})
        self._add(
            "morphology-files", "morphology", "db", {"morph": words.form_lines(grammar, losses)}
        )
        self._add("templates-files", "syntax", "lex", {"templates": templates})
        self._add("syntax-default", "syntax", "dat", {"syndefaults": defaults})
        self.texts[MAPPING] = _joined(words.category_lines(grammar.morphology, losses))
        extras = [extra for extra in grammar.extras if not self._add_side_file(*extra)]
        head = trees.properties(tuple(extras), losses, _HEAD_PROPERTIES)
        name = head.pop("defgrammar", "")
        name = name if _SYMBOL.fullmatch(name) else "grammar"
        index = _joined(self._index_lines(grammar, name, head, settings))
        self.texts = {f"{name}.gram": index} | self.texts

    def _add(self, key: str, folder: str, kind: str, files: Mapping[str, Iterable[str]]) -> None:
        suffix = "flat" if kind == "db" else kind
        listed = []
        for stem, lines in files.items():
            self.texts[posixpath.join(folder, f"{stem}.{suffix}")] = _joined(lines)
            listed.append(f"{stem}.{suffix}" if stem.endswith(f".{suffix}") else stem)
        options = f"(:default-pathname {quoted(folder)} :type {quoted(kind)})"
        self._sections.append("\n   ".join([f"  (:{key}", *map(quoted, listed), f"{options})"]))

    def _add_side_file(self, key: str, text: str) -> bool:
        section, _, name = key.partition("/")
        folder, match = _SIDE_FOLDERS.get(section), _SIDE_FILE.fullmatch(name)
        if not (folder and match) or f"{folder}/{name}".lower() in map(str.lower, self.texts):
            return False
        self._add(section, folder, match[2], {match[1]: [text]})
        return True

    def _index_lines(
        self, grammar: Grammar, name: str, head: dict[str, str], settings: Settings
    ) -> Iterator[str]:
        yield from equations.comment_lines(grammar.comment)
        yield f'(defgrammar {name}\n  (:default-pathname ""'
        yield f"   :pretty-name {quoted(grammar.title)}"
        yield from (f"   :{key} {value}" for key, value in head.items())
        yield f"   :start-feature {quoted(equations.start_equations(grammar.start_equations))})"
        yield "\n".join(self._sections) + ")\n"
        yield from settings_lines(settings)


def _settings(grammar: Grammar, losses: Losses) -> Settings:
    """All is said, so that nothing is left to a reader's guess."""
    usual = set(conventions.USUAL_EMPTY_LABELS)
    empty = conventions.leaf_labels(grammar, NodeKind.EMPTY)
    fixed = conventions.leaf_labels(grammar, NodeKind.WORD)
    has_anchorless = not all(tree.anchor_names for tree in grammar.trees.values())
    unusual = {
        f"the axiom {grammar.axiom}": grammar.axiom != conventions.USUAL_AXIOM,
        f"the empty labels {' '.join(sorted(empty - usual))}": empty - usual,
        "that PRO is a word": "PRO" in fixed - empty,
        "the category of unknown words": grammar.defaults and grammar.unknown_category != "N",
        "that trees with no anchor are used": grammar.use_anchorless_trees and has_anchorless,
    }
    for setting, holds in unusual.items():
        if holds:
            losses.add(_ONLY_RENTAL, setting)
    # ε is written as byte 6, which is empty whatever is said here.
    labels = tuple(sorted((empty | (usual - fixed)) - {"ε"}))
    return Settings(
        grammar.axiom, labels, grammar.unknown_category, grammar.use_anchorless_trees, exported=True
    )


def _joined(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)
