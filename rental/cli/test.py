"""`rental test`."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from rental.cli import common, junit, reports
from rental.cli.judging import Result, by_phenomenon, by_unknown_words
from rental.cli.verify import DIFFERENT, UNDECIDED
from rental.compare.shapes import Outcome
from rental.errors import RentalError
from rental.formats import baselines, suites
from rental.formats.saving import save_text
from rental.progress import Limits
from rental.workbench import Workbench


def run_suite(
    grammar: common.GrammarPath,
    suite: Annotated[
        Path, typer.Argument(metavar="SUITE", help="A text or CSV file, or a tsdb skeleton.")
    ],
    baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Fail only on what got worse since this.")
    ] = None,
    write_baseline: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Record this run as a baseline.")
    ] = None,
    junit_file: Annotated[
        Path | None, typer.Option("--junit", metavar="FILE", help="Also write JUnit XML.")
    ] = None,
    csv_file: Annotated[
        Path | None, typer.Option("--csv", metavar="FILE", help="Also write the results as CSV.")
    ] = None,
    profile: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write an incr tsdb() profile.")
    ] = None,
    tokenized: common.Tokenized = False,
    seconds: common.Seconds = Limits().seconds,
    megabytes: common.Megabytes = Limits().megabytes,
    as_json: common.AsJson = False,
    encoding: common.Encoding = None,
    childless: common.Childless = None,
) -> None:
    """Check that a suite's sentences parse and its starred ones do not. Exits with 1 if not."""
    items = suites.load(suite, encoding=encoding, note=common.warn)
    before = baselines.load(baseline) if baseline else {}
    _check_outputs(write_baseline, {"--junit": junit_file, "--csv": csv_file}, suite, baseline)
    if profile:
        reports.check_profile_folder(profile)
    workbench = Workbench(common.load_grammar(grammar, encoding, childless))
    limits = Limits(seconds, megabytes)
    outcomes: dict[str, Outcome] = {}
    texts = dict.fromkeys(item.text for item in items)
    with common.progress_bar() as progress:
        for text in texts:
            progress("Parsing", len(outcomes), len(texts))
            outcomes[text] = workbench.outcome(text, tokenized=tokenized, limits=limits)
    now = {text: baselines.Record(each.count, each.fingerprint) for text, each in outcomes.items()}
    if write_baseline and not baseline:
        before = now
    results = [Result(item, outcomes[item.text], before.get(item.text)) for item in items]
    (_print_json if as_json else _print)(results)
    if junit_file:
        save_text(junit_file, junit.dumps(suite.resolve().stem, results))
    if csv_file:
        reports.save_csv(csv_file, results)
    if profile:
        parse = partial(workbench.answer, tokenized=tokenized, limits=limits)
        reports.save_profile(profile, results, workbench.grammar, parse)
    statuses = {result.status for result in results}
    status = DIFFERENT if "failed" in statuses else UNDECIDED if "undecided" in statuses else 0
    if write_baseline and status:
        common.warn(f"{write_baseline} was not written; to accept this run, leave out --baseline")
    elif write_baseline:
        save_text(write_baseline, baselines.dumps(now))
    raise typer.Exit(status)


def _check_outputs(
    new_baseline: Path | None, others: Mapping[str, Path | None], suite: Path, baseline: Path | None
) -> None:
    """Refuse, before the long run, to write over a file that is something else."""
    if new_baseline and new_baseline.is_file() and new_baseline.stat().st_size:
        try:
            baselines.load(new_baseline)
        except RentalError as error:
            raise RentalError(f"{error}\nRemove it, or name another file to write.") from None
    taken = [path.resolve() for path in (suite, baseline, new_baseline) if path]
    for option, path in others.items():
        if path and path.resolve() in taken:
            raise RentalError(f"{path} is the suite or the baseline; name another for {option}")
    if len({path.resolve() for path in others.values() if path}) < sum(map(bool, others.values())):
        raise RentalError(f"{' and '.join(others)} need a file each")


def _print_json(results: Sequence[Result]) -> None:
    items = [
        {
            **result.item._asdict(),
            "tokens": result.outcome.tokens,
            "count": result.outcome.count,
            "unknown": result.outcome.unknown,
            "limit": result.outcome.limit,
            "status": result.status,
            "verdict": result.verdict,
        }
        for result in results
    ]
    tallies = {"totals": by_unknown_words(results), "phenomena": by_phenomenon(results)}
    shown = {key: {n: asdict(each) for n, each in rows.items()} for key, rows in tallies.items()}
    common.print_json({"items": items, **shown})


def _print(results: Sequence[Result]) -> None:
    from rich import box, console, table

    for result in results:
        is_changed = result.verdict not in (None, "same")
        if is_changed or result.status in ("failed", "undecided"):
            label = result.verdict if is_changed else result.status
            place = f"item {result.item.id}" if result.item.id else f"line {result.item.line}"
            print(f"{label}, {place}: {result.sentence}  ({result.message})")
    shown = table.Table("Sentences", box=box.SIMPLE_HEAD, show_edge=False)
    for heading in ("Grammatical, parsed", "Starred, rejected"):
        shown.add_column(heading, justify="right")
    totals = {key.replace("_", " "): each for key, each in by_unknown_words(results).items()}
    for name, each in [*by_phenomenon(results).items(), *totals.items()]:
        if each.grammatical or each.starred:
            parsed = f"{each.parsed:,} of {each.grammatical:,}"
            shown.add_row(name, parsed, f"{each.rejected:,} of {each.starred:,}")
    console.Console(markup=False, emoji=False).print(shown)
    statuses = Counter(result.status for result in results)
    parts = [f"{statuses['passed']:,} passed", f"{statuses['failed']:,} failed"]
    if known := statuses["known-failure"]:
        parts.append(common.counted(known, "known failure"))
    if undecided := statuses["undecided"]:
        parts.append(f"{undecided:,} undecided")
    print(f"{common.counted(len(results), 'sentence')}: {', '.join(parts)}")
