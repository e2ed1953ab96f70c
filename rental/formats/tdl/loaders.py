"""The files with which ACE, PET and the LKB load an export."""

from collections.abc import Iterator, Mapping, Sequence

from rental.formats.tdl.frame import DELETED

TYPE_FILES = ("frame", "types", "phrases", "families", "lexical-types")
_INSTANCE_FILES = {"lexicon": "lex-entry", "trees": "lex-rule", "rules": "rule", "roots": ""}
_UNKNOWN_FILES = {"unknown": "generic-lex-entry", "filter": "lexical-filtering-rule"}

# What tells most signs from most daughters, for ACE to try before it unifies.
_QUICK_PATHS = (
    *("", "FAMILY", "SYM CAT", "SYM NA", "SYM ID", "SYM ID KEY", "ARG", "ARG FIRST DIR"),
    *("ARG FIRST FOOT", "ARG FIRST LEAF CAT", "ARG FIRST LEAF ID", "ARG FIRST LEAF ID KEY"),
)

_FILTER = """\
; An unknown word's entries go wherever the lexicon lists the token.
listed-words-win := filter-rule &
  [ +CONTEXT < [ SOURCE listed ] >, +INPUT < [ SOURCE guessed ] >, +OUTPUT < >,
    +POSITION "I1@C1" ].
"""

_ACE = """\
grammar-top := "{top}".
preprocessor := "tokens.rpp".
quickcheck-code := "qc.txt".
freezer-megabytes := {megabytes}.
orth-path := STEM.
parsing-roots := {root}.
generation-roots := {root}.
deleted-daughters := {deleted}.
generalize-edge-top-types := enabled.

semantics-path := CONT.
lex-rels-path := CONT RELS.
lex-carg-path := CONT CARG.
lex-pred-path := CONT PRED.
rule-rels-path := CONT RELS.

; Tokens as feature structures, by which letter case counts.
token-mapping := enabled.
token-type := token.
lexicon-tokens-path := TOKENS +LIST.
lexicon-last-token-path := TOKENS +LAST.
token-form-path := +FORM.
token-id-path := +ID.
token-from-path := +FROM.
token-to-path := +TO.
token-postags-path := +TAGS.
token-posprobs-path := +PRBS.
lattice-mapping-input-path := +INPUT.
lattice-mapping-output-path := +OUTPUT.
lattice-mapping-context-path := +CONTEXT.
lattice-mapping-position-path := +POSITION.
"""

# ACE's tokenizer needs a space at each end of the line.
_TOKENIZER = ":[ \\t]\n!^(.+)$\t \\1 \n"

_SPECIAL_NAMES = {
    **{"top": "*top*", "symbol": "string", "string": "string", "difflist": "diff-list"},
    **{"list": "list", "cons": "cons", "nil": "null"},
    **{f"attr-{name.lower()}": name for name in ("FIRST", "REST", "LIST", "LAST", "ARGS")},
}

_PET = """\
include "flop".
encoding := utf-8.
start-symbols := ${root}.
lexentry-status-values := lex-entry.
lexrule-status-values := lex-rule.
rule-status-values := rule.
orth-path := STEM.
rule-args-path := ARGS.
head-dtr-path := HEAD-DTR.
deleted-daughters := {deleted}.
packing-restrictor := STEM.
punctuation-characters := "".
"""

_LKB_GLOBALS = """\
(in-package :lkb)

(setf *toptype* '*top*
      *string-type* 'string
      *list-type* 'list
      *non-empty-list-type* 'cons
      *empty-list-type* 'null
      *diff-list-type* 'diff-list
      *list-head* '(first)
      *list-tail* '(rest)
      *orth-path* '(stem)
      *mother-feature* nil
      *start-symbol* '(|{root}|)
      *deleted-daughter-features* '({deleted})
      *display-type-hierarchy-on-load* nil
      *maximum-number-of-edges* 100000)

(defun establish-linear-precedence (rule)
  (cons nil (remove-if-not (lambda (path) (existing-dag-at-end-of rule path))
                           '((args first) (args rest first)))))

(defun spelling-change-rule-p (rule) (declare (ignore rule)) nil)
(defun redundancy-rule-p (rule) (declare (ignore rule)) nil)
"""

_LKB_READERS = {
    "lexicon": "read-tdl-lex-file-aux",
    "rules": "read-tdl-grammar-file-aux",
    "trees": "read-tdl-lex-rule-file-aux",
    "roots": "read-tdl-start-file-aux",
}


def loader_files(root: str, generic_entries: str, megabytes: int) -> dict[str, str]:
    """Only ACE gets the `generic_entries` for unknown words, as it can drop them for known ones."""
    settings = {"root": root, "deleted": " ".join(DELETED), "megabytes": megabytes}
    files = {
        "grammar.tdl": _includes(""),
        "ace/config.tdl": _ACE.format(
            top="grammar.tdl" if generic_entries else "../grammar.tdl", **settings
        ),
        "ace/qc.txt": "".join(_quick_check(_QUICK_PATHS)),
        "ace/tokens.rpp": _TOKENIZER,
        "pet/flop.set": "".join(f'special-name-{k} := "{v}".\n' for k, v in _SPECIAL_NAMES.items()),
        # PET and the LKB fold the names in TDL, but not those in their settings.
        "pet/grammar.set": _PET.format(**settings | {"root": root.lower()}),
        "lkb/globals.lsp": _LKB_GLOBALS.format(**settings | {"root": root.upper()}),
        "lkb/script": "".join(_lkb_script()),
    }
    if generic_entries:
        files["ace/grammar.tdl"] = _includes("../") + _instances("", _UNKNOWN_FILES)
        files |= {"ace/unknown.tdl": generic_entries, "ace/filter.tdl": _FILTER}
    return files


def _includes(folder: str) -> str:
    types = "".join(f':include "{folder}{name}".\n' for name in TYPE_FILES)
    return f":begin :type.\n{types}:end :type.\n{_instances(folder, _INSTANCE_FILES)}"


def _instances(folder: str, statuses: Mapping[str, str]) -> str:
    return "".join(
        f"\n:begin :instance{status and f' :status {status}'}.\n"
        f':include "{folder}{name}".\n:end :instance.\n'
        for name, status in statuses.items()
    )


def _quick_check(paths: Sequence[str]) -> Iterator[str]:
    yield f"QC_SIZE({len(paths)})\n"
    for number, path in enumerate(paths):
        features = path.split()
        steps = [*(f"PUSH({name})" for name in features), f"REC({number})"]
        yield " ".join(steps + ["POP"] * len(features)) + "\n"


def _lkb_script() -> Iterator[str]:
    def path(name: str) -> str:
        return f'(lkb-pathname (parent-directory) "{name}.tdl")'

    yield '(lkb-load-lisp (this-directory) "globals.lsp")\n'
    yield "(read-tdl-type-files-aux\n (list " + "\n       ".join(map(path, TYPE_FILES)) + "))\n"
    yield from (f"({reader} {path(name)})\n" for name, reader in _LKB_READERS.items())
