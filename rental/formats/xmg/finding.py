"""Which files make up an XMG grammar. Their content tells, as their names follow no rule."""

import posixpath
import re
from typing import Literal, NamedTuple

from rental.errors import RentalError
from rental.formats.sources import MAX_WRAPPING_FOLDERS, Source
from rental.formats.xmg.remarks import Remarks, some

Role = Literal["trees", "lemmas", "morphs", "frames", "types", "other"]

_HEAD = 1 << 16
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_ROOT = re.compile(rb"<([A-Za-z_][\w.:-]*)")
_PARSE_RESULTS = re.compile(rb"<!DOCTYPE\s[^<>]*tulipa-parses")
_ROOTS = (b"grammar", b"mcgrammar", b"lemmas", b"morphs", b"type_info")
_SIGNS: dict[Role, re.Pattern[bytes]] = {
    "types": re.compile(rb"<type_info\b"),
    "trees": re.compile(rb"<node\b"),
    "lemmas": re.compile(rb"<lemmas?\b"),
    "morphs": re.compile(rb"<morphs?\b"),
    "frames": re.compile(rb"<(?:frame|semantics)\b"),
}


class Files(NamedTuple):
    """`read` starts with the file of trees. Those `kept` play no part in parsing."""

    read: list[str]
    kept: list[str]


def find_files(source: Source, given: str | None, remarks: Remarks) -> Files | None:
    """The outermost grammar in `source`, or the one that the `given` file belongs to."""
    if given and role_of(source, given) is None:
        return None
    roles = _roles(source, 0 if given else MAX_WRAPPING_FOLDERS)
    grammars = [name for name, role in roles.items() if role == "trees"]
    if given and roles.get(given) in ("trees", "other"):
        main = given
    elif not (main := _main_file(source, roles, grammars)):
        return None
    others = {name: role for name, role in roles.items() if name != main}
    chosen: dict[Role, list[str]] = {
        role: _nearest(main, [name for name in others if others[name] == role], len(grammars) > 1)
        for role in ("lemmas", "morphs", "frames", "types")
    }
    for role in ("lemmas", "morphs"):
        if len(chosen[role]) > 1:
            remarks.add(f"several files of {role} were read as one", *chosen[role])
    # A file that cannot be told may be a damaged lexicon: if it looks like XMG, reading says why.
    doubtful = _nearest(main, [name for name in others if others[name] == "other"], True)
    read = [main, *chosen["lemmas"], *chosen["morphs"], *doubtful]
    kept = chosen["frames"] + chosen["types"]
    beside = source.listing(posixpath.dirname(main))[0]
    skipped = [name for name in beside if name.lower().endswith(".xml") or name in others]
    skipped += [] if given else [name for name in others if name not in beside]
    if empty := _empty_files(source, posixpath.dirname(main)):
        remarks.add("these files are empty, or cannot be opened", *empty)
    if skipped := [name for name in skipped if name not in read + kept + empty]:
        remarks.add("these files were not read, as they are no part of this grammar", *skipped)
    return Files(read, kept)


def has_trees(source: Source, depth: int) -> bool:
    """Whether a file of trees lies at most `depth` folders deep."""
    return "trees" in _roles(source, depth).values()


def role_of(source: Source, name: str) -> Role | None:
    """None for a file that is no XMG XML. Zero bytes are dropped, so that UTF-16 shows too."""
    head = source.head(name, _HEAD).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")
    # Text before the XML, such as a compiler's log, is for reading to refuse with its line.
    is_xml = head.startswith(b"<") or name.lower().endswith(".xml")
    root = _ROOT.search(_COMMENT.sub(b"", head)) if is_xml else None
    if root is None or root[1] not in _ROOTS or _PARSE_RESULTS.search(head):
        return None
    data = _COMMENT.sub(b"", source.read(name).replace(b"\0", b""))
    return next((role for role, sign in _SIGNS.items() if sign.search(data)), "other")


def _roles(source: Source, depth: int) -> dict[str, Role]:
    """Looks one level of folders beyond the first that has trees, for their lexicons."""
    roles: dict[str, Role] = {}
    folders = [""]
    for _ in range(depth + 1):
        is_last = "trees" in roles.values()
        listings = [source.listing(folder) for folder in folders]
        for name in (name for files, _ in listings for name in files):
            if role := role_of(source, name):
                roles[name] = role
        if is_last:
            break
        folders = [name for _, inner in listings for name in inner]
    return roles


def _main_file(source: Source, roles: dict[str, Role], grammars: list[str]) -> str:
    candidates = grammars or [name for name, role in roles.items() if role == "other"][:1]
    depth = min((name.count("/") for name in candidates), default=0)
    outermost = [name for name in candidates if name.count("/") == depth]
    if len(outermost) > 1:
        raise RentalError(f"{source.label}: holds several grammars ({some(outermost)}); give one")
    if roles and not outermost:
        empty = _empty_files(source, posixpath.dirname(next(iter(roles))))
        raise RentalError(
            f"{source.label}: found XMG XML ({some(list(roles))}), but no file of trees with it"
            + "".join(f"; {name} is empty, or cannot be opened" for name in empty[:1])
        )
    return "".join(outermost)


def _empty_files(source: Source, folder: str) -> list[str]:
    names = (name for name in source.listing(folder)[0] if name.lower().endswith(".xml"))
    return [name for name in names if not source.head(name, _HEAD).strip()]


def _nearest(main: str, names: list[str], has_rivals: bool) -> list[str]:
    """Those beside the grammar, if any are; among several grammars, those named like it."""
    folder = posixpath.dirname(main)
    names = [name for name in names if posixpath.dirname(name) == folder] or names
    alike = [name for name in names if has_rivals and _stem(name) == _stem(main)]
    return alike or names


def _stem(name: str) -> str:
    """`french` for `french-syn.xml` and `french_lemma.xml`."""
    stem = posixpath.splitext(posixpath.basename(name))[0]
    return re.sub(r"[-_.](?:syn|gram|lex|lem|mph|morph|frame|type)[a-z]*$", "", stem.lower())
