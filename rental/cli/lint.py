"""`rental lint`."""

import sys
from dataclasses import asdict

import typer

from rental.cli.common import (
    AsJson,
    Childless,
    Encoding,
    GrammarPath,
    counted,
    load_grammar,
    print_json,
)
from rental.ltag import lint as checks

HAS_ERRORS = 1
_PLACES_SHOWN = 3


def lint(
    grammar: GrammarPath,
    as_json: AsJson = False,
    encoding: Encoding = None,
    childless: Childless = None,
) -> None:
    """List a grammar's problems, one a line, errors first. Exits with 1 if there is an error."""
    groups = checks.group(checks.lint(load_grammar(grammar, encoding, childless)))
    for group in groups:
        if as_json:
            print_json(asdict(group))
        else:
            print(_line(group))
    errors = sum(group.severity == "error" for group in groups)
    if not as_json:
        sys.stdout.flush()
        warnings = counted(len(groups) - errors, "warning")
        print(f"{counted(errors, 'error')}, {warnings}", file=sys.stderr)
    raise typer.Exit(HAS_ERRORS if errors else 0)


def _line(group: checks.ProblemGroup) -> str:
    places = [str(place) for place in group.places[:_PLACES_SHOWN]]
    if more := len(group.places) - len(places):
        places.append(f"and {more:,} more")
    return f"{group.severity}: {'; '.join(places)}: {group.message} [{group.code}]"
