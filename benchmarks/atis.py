"""Parsing and conversion times on XTAG, and the ratio to lem's recorded times.

    python benchmarks/atis.py SHARED_FOLDER

Times are CPU seconds. lem's were recorded on another machine, and are scaled by a fixed loop.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

RENTAL = [sys.executable, "-m", "rental.cli"]
RUNS = 3


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run(command: list[str], stdin: str = "") -> Run:
    with tempfile.TemporaryFile("w+") as given, tempfile.TemporaryFile("w+") as taken:
        given.write(stdin)
        given.seek(0)
        process = subprocess.Popen(command, stdin=given, stdout=taken, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"failed: {' '.join(command)}")
        taken.seek(0)
        return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, taken.read())


def calibration() -> float:
    loop = [sys.executable, "-c", "sum(i * i for i in range(20_000_000))"]
    return min(run(loop).seconds for _ in range(RUNS))


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("shared", type=Path)
    shared = arguments.parse_args().shared
    rows = [json.loads(line) for line in (shared / "gold/atis.jsonl").read_text().splitlines()]
    beside_lem = json.loads((shared / "gold/calibration.json").read_text())["seconds"]
    before = calibration()
    with tempfile.TemporaryDirectory() as folder:
        out = str(Path(folder) / "xtag.json")
        convert = run([*RENTAL, "convert", str(shared / "grammars/xtag-english"), "-o", out])
        parse = [*RENTAL, "parse", out, "--tokenized", "--json", "--max-derivations", "0"]
        one = min(run(parse, "John loves Mary") for _ in range(RUNS))
        text = "".join(" ".join(row["tokens"]) + "\n" for row in rows)
        suites = [run(parse, text) for _ in range(RUNS)]
    after = calibration()
    answers = [[json.loads(line) for line in each.output.splitlines()] for each in suites]
    if [answer["count"] for answer in answers[0]] != [row["count"] for row in rows]:
        sys.exit("the counts differ from the expected ones")
    parsing = min(sum(answer["seconds"] for answer in each) for each in answers)
    # The faster loop gives lem the shorter time.
    scale = min(before, after) / beside_lem
    lem = sum(row["lem_seconds"] for row in rows) * scale
    whole = min(suites)
    print(time.strftime("%Y-%m-%d"), f"loop {before:.2f} s before, {after:.2f} s after")
    print(f"lem, scaled by {scale:.2f}: {lem:.0f} s for {len(rows)} sentences")
    print(f"parsing them: {parsing:.2f} s, {lem / parsing:.0f} times as fast")
    print(f"  with start-up: {whole.seconds:.2f} s, {lem / whole.seconds:.0f} times as fast")
    for name, each in (("convert", convert), ("one sentence, whole process", one)):
        scaled = each.seconds / scale
        print(f"{name}: {each.seconds:.2f} s ({scaled:.2f} s scaled), {each.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
