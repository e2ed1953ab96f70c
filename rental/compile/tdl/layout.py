"""Which files make a TDL grammar, what each holds, and the grammar's settings.

An ACE configuration, a top file with environments, or an LKB script says so. Without one, the
files' names do.
"""

import posixpath
import re
from dataclasses import dataclass, field
from typing import Literal

from rental.errors import RentalError
from rental.formats.sources import MAX_WRAPPING_FOLDERS, Source
from rental.formats.text import error_at
from rental.progress import Note, no_note

Role = Literal["type", "entry", "generic", "rule", "lexical rule", "root", "label", "other"]

TOOL_FOLDERS = ("ace", "lkb", "pet")
_ROLES: dict[Role, str] = {
    "type": r"type",
    "label": r"parse-node|label",
    "lexical rule": r"lex-rule|lrule|irule|infl|morph",
    "generic": r"generic|^gle",
    "entry": r"lex",
    "rule": r"rule|grammar|construction|schema",
    "root": r"start|root|psort",
}
_COMMENT = re.compile(r'("(?:[^"\\]|\\.)*+")|;[^\n]*|#\|.*?(?:\|#|\Z)', re.DOTALL)
_WORD = re.compile(r'"([^"]*)"|([^\s"()\'$]+)')
_ASSIGNMENT = re.compile(r'^[ \t]*([\w-]+)\s*:=((?:"[^"]*"|[^".]|\.(?=\S))*+)\.', re.MULTILINE)
_FLAG = re.compile(r"^[ \t]*([\w-]+)\.[ \t\r]*$", re.MULTILINE)
_CONFIG = re.compile(r"^[ \t]*grammar-top\s*:=", re.MULTILINE)
_TOP = re.compile(r"^[ \t]*:begin\s+:", re.MULTILINE)
_PARAMETER = re.compile(
    r"\((?:defparameter|def-lkb-parameter|setf)\s+(\*[\w-]+\*)\s+('\([^()]*\)|[^\s()]+)", re.I
)
_SCRIPT = re.compile(
    r'\((read-[\w-]+|load-[\w-]+|lkb-load-lisp)|\((this|parent)-directory\)\s*"([^"]+)"', re.I
)


@dataclass
class Layout:
    """A file without a role says what it holds by environments, or else by its content.

    `settings` have the names that ACE, PET or the LKB gives them.
    """

    files: list[tuple[str, Role | None]] = field(default_factory=list)
    settings: dict[str, list[str]] = field(default_factory=dict)
    irregulars: list[str] = field(default_factory=list)

    def setting(self, *names: str) -> list[str]:
        return next((self.settings[name] for name in names if name in self.settings), [])


def grammar_folders(source: Source) -> list[str]:
    """The outermost folders that have TDL files in them."""
    folders = [""]
    for _ in range(MAX_WRAPPING_FOLDERS + 1):
        if found := [each for each in folders if _tdl_files(source, each)]:
            return found
        folders = [name for each in folders for name in source.listing(each)[1]]
    return []


def find_layout(source: Source, main: str | None = None, note: Note = no_note) -> Layout:
    """`main` is a configuration, script or top file that the user chose."""
    folders = [""] if main else grammar_folders(source)
    if not folders:
        raise RentalError(f"{source.label}: found no grammar; expected a folder with .tdl files")
    if len(folders) > 1:
        names = ", ".join(folders[:5])
        raise RentalError(f"{source.label}: holds several grammars ({names}); give one")
    home = posixpath.dirname(main or "")
    files, inner = source.listing(folders[0])
    if home in inner and _base(home) not in TOOL_FOLDERS:
        files, inner = source.listing(home)
    beside = [*files, *(n for f in inner if _base(f) in TOOL_FOLDERS for n in source.listing(f)[0])]
    tdl = {name: _code(source, name) for name in beside if name.lower().endswith(".tdl")}
    configs = [name for name, code in tdl.items() if _CONFIG.search(code)]
    tops = [name for name, code in tdl.items() if _TOP.search(code)]
    scripts = [name for name in beside if _base(name) == "script"]
    if main in configs or main in tops:
        configs, tops = [main] * (main in configs), [main]
    elif main and not main.lower().endswith((".tdl", ".set")):
        configs, tops, scripts = [], [], [main]
    layout = Layout()
    for name in beside:
        if name.lower().endswith((".lsp", ".set")):
            layout.settings |= _settings(_code(source, name))
    if configs:
        config = min(configs, key=lambda name: (_base(name) != "config.tdl", name))
        # In ACE an irregular form always blocks the regular one.
        layout.settings |= {"irregular-forms-only": ["yes"]} | _settings(tdl[config])
        for top in layout.setting("grammar-top"):
            layout.files.append((locate(source, config, top, tdl[config].find(top)), None))
        for name in layout.setting("irregular-forms"):
            layout.irregulars.append(locate(source, config, name, tdl[config].find(name)))
    elif scripts and not _outermost(tops, tdl)[:1]:
        _read_script(source, scripts[0], layout, note)
    elif tops:
        layout.files = [(name, None) for name in _outermost(tops, tdl) or tops[:1]]
        if len(layout.files) > 1:
            names = ", ".join(name for name, _ in layout.files)
            raise RentalError(f"{source.label}: has several top files ({names}); give one")
    else:
        layout.files = [(name, role_named(_base(name))) for name in _tdl_files(source, folders[0])]
    if not layout.irregulars:
        layout.irregulars = [n for n in files if re.match(r"irreg.*\.(tab|lisp)$", _base(n))]
    return layout


def loads_from_parent(source: Source, script: str) -> bool:
    """Whether a script names files of the folder above its own."""
    return any(
        (each[2] or "").lower() == "parent" for each in _SCRIPT.finditer(_code(source, script))
    )


def role_named(name: str) -> Role | None:
    """What a file, an LKB function or a status of this name stands for."""
    return next((role for role, pattern in _ROLES.items() if re.search(pattern, name)), None)


def locate(source: Source, within: str, written: str, offset: int) -> str:
    """The file that another names, at `offset` of its text."""
    name = posixpath.normpath(posixpath.join(posixpath.dirname(within), written.replace("\\", "/")))
    cause = f"{written} leads outside the grammar's folder"
    if not name.startswith(("/", "../")):
        if found := source.locate(f"{name}.tdl") or source.locate(name):
            return found
        cause = f"there is no file {written}"
    raise error_at(cause, within, source.text(within), max(offset, 0))


def _base(name: str) -> str:
    return posixpath.basename(name).lower()


def _tdl_files(source: Source, folder: str) -> list[str]:
    return [name for name in source.listing(folder)[0] if name.lower().endswith(".tdl")]


def _code(source: Source, name: str) -> str:
    """A file's text with blanks in place of its comments."""
    return _COMMENT.sub(lambda m: m[1] or re.sub(r".", " ", m[0]), source.text(name))


def _outermost(tops: list[str], code: dict[str, str]) -> list[str]:
    written = (each for top in tops for each in re.findall(r':include\s+"([^"]*)"', code[top]))
    included = {_base(each).removesuffix(".tdl") for each in written}
    return [top for top in tops if _base(top).removesuffix(".tdl") not in included]


def _settings(code: str) -> dict[str, list[str]]:
    flags = [(name, "yes") for name in _FLAG.findall(code)]
    found = [*flags, *_ASSIGNMENT.findall(code), *_PARAMETER.findall(code)]
    return {
        name.lower(): [quoted or bare for quoted, bare in _WORD.findall(value) if bare != "nil"]
        for name, value in found
    }


def _read_script(source: Source, script: str, layout: Layout, note: Note) -> None:
    """Notes the files that the script's forms name. Nothing is evaluated."""
    function = ""
    for match in _SCRIPT.finditer(_code(source, script)):
        if match[1]:
            function = match[1].lower()
            continue
        written = match[3] if match[2].lower() == "this" else f"../{match[3]}"
        if "irregular" in function:
            layout.irregulars.append(locate(source, script, written, match.start(3)))
        elif written.lower().endswith("globals.lsp"):
            name = posixpath.normpath(posixpath.join(posixpath.dirname(script), written))
            if name.startswith(("/", "../")):
                note(f"{written} is outside the folder; to read its settings, give {script} itself")
            elif found := source.locate(name):
                layout.settings |= _settings(_code(source, found))
        elif written.lower().endswith(".tdl") and (role := role_named(function)):
            layout.files.append((locate(source, script, written, match.start(3)), role))
    if not layout.files:
        raise RentalError(f"{script}: this script loads no .tdl file by lkb-pathname")
