"""Runs the benchmarks and prints a line for each figure. Only lem's times are scaled."""

import argparse
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.speed.library import SWITCHES
from benchmarks.speed.measuring import RUNS, calibration, convert, parse, python
from benchmarks.speed.plot import percentile, plot

PARTS = ("lem", "long", "conversion", "jobs", "scale", "techniques", "server")
_WORTH_REPEATING = 10.0
_TURNS = 5


class Benchmarks:
    def __init__(self, shared: Path, folder: Path, picture: Path | None) -> None:
        self._folder, self._picture = folder, picture
        self._source, self._file = shared / "grammars/xtag-english", folder / "xtag.json"
        self._rows = [json.loads(x) for x in (shared / "gold/atis.jsonl").read_text().splitlines()]
        self._gold = [" ".join(row["tokens"]) for row in self._rows]
        self._atis = (shared / "suites/atis/all.txt").read_text().splitlines()
        self._long = [each for each in self._atis if 15 <= len(each.split()) <= 20]
        self.loop = calibration()
        self._loop_beside_lem = json.loads((shared / "gold/calibration.json").read_text())[
            "seconds"
        ]
        self._converting = convert(self._source, self._file)

    def lem(self) -> Iterator[str]:
        runs = [parse(self._file, self._gold, "--tokenized") for _ in range(RUNS)]
        self._check([answer["count"] for answer in runs[0].answers])
        # The faster loop gives lem the shorter time.
        slowness = min(self.loop, calibration()) / self._loop_beside_lem
        lem = slowness * sum(row["lem_seconds"] for row in self._rows)
        for name, seconds in {
            "start-up excluded": min(run.parsing for run in runs),
            "whole process": min(run.seconds for run in runs),
        }.items():
            ratio = lem / seconds
            yield f"gold ATIS, {name}: {_time(seconds)}, {ratio:.0f} times lem's {lem:.0f} s"

    def long(self) -> Iterator[str]:
        run = parse(self._file, self._long)
        times = [answer["seconds"] for answer in run.answers]
        limited = sum(answer["count"] is None for answer in run.answers)
        median, usual, most = (_time(percentile(times, share)) for share in (0.5, 0.95, 1))
        yield (
            f"{len(times)} sentences of 15 to 20 words: median {median}, 95% {usual}, most {most},"
            f" {run.megabytes:.0f} MB, {limited} at a limit"
        )

    def conversion(self) -> Iterator[str]:
        whole = self._converting
        yield f"convert: {_time(whole.seconds)}, {whole.megabytes:.0f} MB"
        again = self._library("converting_again", self._source)
        yield f"again: median {_time(again['median'])}, most {_time(again['most'])}"
        one = min(parse(self._file, ["John loves Mary"]).seconds for _ in range(RUNS))
        yield f"one sentence, whole process: {_time(one)}"

    def jobs(self) -> Iterator[str]:
        one, two = (parse(self._file, self._atis, "--jobs", jobs).wall for jobs in (1, 2))
        yield f"all ATIS, wall time: {one:.1f} s, with two jobs {two:.1f} s, {one / two:.2f} times"

    def scale(self) -> Iterator[str]:
        tenth, whole = parse(self._file, self._atis[::10]), parse(self._file, self._atis)
        yield (
            f"ten times the suite: {whole.parsing / tenth.parsing:.1f} times the time,"
            f" {whole.megabytes / tenth.megabytes:.1f} times the memory ({whole.megabytes:.0f} MB)"
        )
        if self._picture:
            times = [(len(each["tokens"]), each["seconds"]) for each in whole.answers]
            self._picture.write_text(plot(times))
        figures = []
        for factor in (1, 10):
            source, file = self._folder / f"{factor}", self._folder / f"{factor}.json"
            self._library("enlarging", factor, self._source, source)
            run = convert(source, file)
            parsing = min(parse(file, self._gold, "--tokenized").parsing for _ in range(RUNS))
            figures.append((run.seconds, run.megabytes, parsing))
        time, memory, parsing = (large / small for small, large in zip(*figures, strict=True))
        yield (
            f"ten times the lexicon: converting takes {time:.1f} times the time and {memory:.1f}"
            f" times the memory, parsing {parsing:.2f} times the time"
        )

    def techniques(self) -> Iterator[str]:
        """In turns, since the machine's own speed drifts."""
        times: dict[str, list[float]] = {switch: [] for switch in SWITCHES}
        text = "\n".join(self._gold)
        for _ in range(_TURNS):
            for switch, own in times.items():
                if not own or own[0] < _WORTH_REPEATING:
                    found = self._library("parsing_without", switch, self._file, stdin=text)
                    self._check(found["counts"])
                    own.append(found["seconds"])
        for switch, own in times.items():
            ratio = min(own) / min(times[SWITCHES[0]])
            yield f"gold ATIS with {switch} off: {_time(min(own))}, {ratio:.1f} times"

    def server(self) -> Iterator[str]:
        """Wall times of a real server, driven by the tests' own clients."""
        yield from python("-m", "tests.browser.review_times", "--base-run").output.splitlines()
        yield from python("-m", "tests.server.run_times").output.splitlines()

    def _library(self, *arguments: object, stdin: str = "") -> dict[str, Any]:
        return python("-m", "benchmarks.speed.library", *arguments, stdin=stdin).answers[0]

    def _check(self, counts: list[int]) -> None:
        if counts != [row["count"] for row in self._rows]:
            sys.exit("the counts differ from the expected ones")


def _time(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.2 else f"{seconds * 1000:.0f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, help="the folder with grammars, gold and suites")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--plot", type=Path, help="where to write the plot, as SVG")
    arguments = parser.parse_args()
    os.environ["RENTAL_SHARED"] = str(arguments.shared)
    with tempfile.TemporaryDirectory() as folder:
        benchmarks = Benchmarks(arguments.shared, Path(folder), arguments.plot)
        for part in arguments.only:
            for line in getattr(benchmarks, part)():
                print(line, flush=True)
    print(f"calibration loop: {benchmarks.loop:.2f} s before, {calibration():.2f} s after")


main()
