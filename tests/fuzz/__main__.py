"""Fuzz for longer: `python -m tests.fuzz SECONDS [TARGET...]` gives each target so much CPU time.

Each distinct failure is printed with its seed, and its files are kept in test-results/fuzz/.
"""

import os
import sys
import time
import traceback
from collections import Counter

from tests.fuzz.running import Hang, Runner
from tests.fuzz.targets import TARGETS
from tests.support.files import write_folder
from tests.support.shared import PROJECT

FIRST_SEED = int(os.environ.get("RENTAL_FIRST_SEED", 1000))


def fuzz(name, seconds):
    runner, outcomes, known = Runner(TARGETS[name]), Counter(), set()
    seed, end = FIRST_SEED, time.process_time() + seconds
    while time.process_time() < end:
        files = runner.files(seed)
        try:
            outcomes["read" if runner.run(files) else "refused"] += 1
        except (Exception, Hang) as error:
            outcomes["failed"] += 1
            frames = traceback.extract_tb(error.__traceback__)
            ours = [f for f in frames if "site-packages" not in f.filename and f.name != "stop"]
            last = [each for each in ours if each.filename.startswith(str(PROJECT))][-1]
            cause = str(error)[:25] if isinstance(error, AssertionError) else type(error)
            if (kind := (cause, last.filename, last.lineno)) not in known:
                known.add(kind)
                write_folder(PROJECT / "test-results" / "fuzz" / f"{name}-{seed}", files)
                place = f"{os.path.relpath(last.filename, PROJECT)}:{last.lineno}"
                print(f"  {name}, seed {seed}: {place}: {error!r:.200}", flush=True)
        seed += 1
    runner.close()
    print(f"{name}: {outcomes.total():,} runs, {dict(outcomes)}", flush=True)
    return outcomes["failed"]


if __name__ == "__main__":
    sys.exit(sum(fuzz(name, float(sys.argv[1])) for name in sys.argv[2:] or TARGETS) > 0)
