"""The `.gram` file, which lists a grammar's files and gives its title and start equations."""

import posixpath
from collections.abc import Iterator
from difflib import get_close_matches

from rental.features.equations import parse_equations
from rental.formats.sources import Source
from rental.formats.xtag.lisp import Form, LispFile, List, String, is_keyword, is_symbol
from rental.formats.xtag.settings import read_settings
from rental.formats.xtag.spelling import tidy
from rental.formats.xtag.trees import check_equations, extras
from rental.progress import Note, no_note

LEGACY_ENCODING = "windows-1252"
MAPPING = "syntax_morph.mapping"

_USUAL_TYPES = {
    "tree-files": "trees",
    "family-files": "trees",
    "templates-files": "lex",
    "syntax-default": "dat",
}
SECTIONS = (
    "tree-files",
    "family-files",
    "templates-files",
    "lexicon-files",
    "syntax-default",
    "morphology-files",
)
SIDE_SECTIONS = ("example-files", "corpus-data-files")


class Index:
    """What a `.gram` file says. Its own absolute path is ignored: files are found beside it."""

    def __init__(self, source: Source, name: str, note: Note = no_note) -> None:
        self._source, self._note = source, note
        self._file = file = LispFile(name, source.text(name, LEGACY_ENCODING))
        self.folder = posixpath.dirname(name)
        self.comment = tidy("\n".join(file.comments))
        self.settings = read_settings(file)
        lists = (form for form in file.forms if isinstance(form, List) and len(form) > 1)
        definition = next((form for form in lists if is_symbol(form[0], "defgrammar")), None)
        if definition is None:
            raise file.error("expected (defgrammar name ...)", 0)
        self._groups: dict[str, list[List]] = {}
        settings: dict[str, Form] = {}
        for group in definition[2:]:
            if not (isinstance(group, List) and group and is_keyword(group[0])):
                cause = 'expected a list such as (:tree-files "name")'
                raise file.error(cause, group if hasattr(group, "offset") else definition)
            key = str(group[0])[1:].lower()
            if key in ("default-pathname", "pretty-name", "start-feature"):
                settings |= file.properties(group, 0)
            elif key not in SECTIONS and (meant := get_close_matches(key, SECTIONS, 1, 0.85)):
                raise file.error(f"unknown section :{key}; is :{meant[0]} meant?", group)
            else:
                self._groups.setdefault(key, []).append(group)
                if key not in SECTIONS + SIDE_SECTIONS:
                    note(f"{name}: the section :{key} is unknown, and its files are not read")
        if not self._groups.keys() & {"tree-files", "family-files"}:
            raise file.error("the grammar lists no :tree-files or :family-files", definition)
        settings.pop("default-pathname", None)
        title = settings.pop("pretty-name", None)
        self.title = str(title if isinstance(title, String) else definition[1])
        self.start_equations = self._one_a_line(settings.pop("start-feature", ""))
        self.extras = extras({"defgrammar": definition[1], **settings})

    def files(self, key: str, *, required: bool = True) -> list[str]:
        """The files listed under a keyword, each once, under the names that they really have."""
        found = []
        for group in self._groups.get(key, ()):
            options: dict[str, Form] = {}
            for form in group:
                if isinstance(form, List):
                    options |= self._file.properties(form, 0)
            folders = list(_strings(options.get("default-pathname", "")))
            suffix = next(_strings(options.get("type", "")), _USUAL_TYPES.get(key, "db"))
            suffix = "flat" if suffix == "db" else suffix
            for listed in group:
                if isinstance(listed, String):
                    file_name = listed if listed.endswith(f".{suffix}") else f"{listed}.{suffix}"
                    path = posixpath.join("".join(folders), file_name)
                    if name := self._locate(path):
                        found.append(name)
                    elif required:
                        raise self._file.error(self._why_missing(path), listed)
                    else:
                        self._note(f"{self._why_missing(path)}; it takes no part in parsing")
        return list(dict.fromkeys(found))

    def _locate(self, path: str) -> str | None:
        """Of an absolute path, the longest end that exists beside the `.gram` file counts."""
        parts = path.split("/")
        starts = range(1, len(parts)) if path.startswith("/") else [0]
        names = (posixpath.join(self.folder, *parts[start:]) for start in starts)
        return next(filter(None, map(self._source.locate, names)), None)

    def _why_missing(self, path: str) -> str:
        if posixpath.normpath(posixpath.join(self.folder, path)).startswith("../"):
            return f"the listed file {path} lies outside the grammar's folder"
        if found := self._locate(f"{path}.txt"):
            return f"the listed file {path} is missing; is it {found}?"
        return f"the listed file {path} is missing"

    def _one_a_line(self, written: Form) -> str:
        if not isinstance(written, String):
            return ""
        check_equations(self._file, written)
        if ";" in written:
            return tidy(written)
        return "\n".join(written[each.start : each.end] for each in parse_equations(str(written)))


def _strings(form: Form) -> Iterator[str]:
    if isinstance(form, String):
        yield str(form)
    elif isinstance(form, List):
        for inner in form:
            yield from _strings(inner)
