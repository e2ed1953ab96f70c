"""Reading a grammar to import, from an upload or from the command line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rental import formats
from rental.errors import NoGrammarError
from rental.ltag.grammar import Grammar
from rental.progress import Progress


@dataclass(frozen=True)
class Choices:
    """What the files leave open. `selection` names the selection features of a TDL grammar."""

    encoding: str | None = None
    childless: formats.Childless | None = None
    selection: Sequence[str] = ()


@dataclass(frozen=True)
class Reading:
    """`source` is what the user calls the files, and `notes` what the user must be told."""

    model: Grammar
    source: str
    choices: Choices
    notes: list[str]


def read_path(path: Path, source: str, choices: Choices, progress: Progress) -> Reading:
    """TDL is tried last, as an export in it may lie beside the grammar that it was made from."""
    notes: list[str] = []
    try:
        model = formats.load(
            path,
            progress=progress,
            encoding=choices.encoding,
            childless=choices.childless,
            note=notes.append,
        )
    except NoGrammarError as error:
        return _compiled(path, source, choices, progress, error)
    if choices.selection:
        notes.append("the selection features had no effect: they are for a grammar in TDL")
    return Reading(model, source, replace(choices, selection=()), notes)


def _compiled(
    path: Path, source: str, choices: Choices, progress: Progress, failure: NoGrammarError
) -> Reading:
    from rental.compile import compile_tdl, is_tdl

    if not is_tdl(path):
        raise NoGrammarError(f"{failure}, or an HPSG in TDL") from None
    compiled = compile_tdl(
        path, selection=choices.selection, encoding=choices.encoding, progress=progress
    )
    report = compiled.report
    verdict = "in part approximated" if report.approximations else "with nothing approximated"
    notes = [f"an HPSG in TDL was compiled to trees, {verdict}", *report.notes()]
    return Reading(compiled.grammar, source, replace(choices, childless=None), notes)
