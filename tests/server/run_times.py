"""`python -m tests.server.run_times`: a long ATIS suite on one Celery worker, and on two."""

import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from tests.support.servers import embedded
from tests.support.shared import SHARED, XTAG
from tests.support.site import Site

WORKER = ["celery", "--app=rental_server", "worker", "--concurrency=1", "--queues=long"]
ROUNDS = 3


def main():
    lines = (SHARED / "suites" / "atis" / "all.txt").read_text().splitlines()
    long = [line for line in lines if len(line.split()) >= 15]
    short = [line for line in lines if len(line.split()) < 15][:1500]
    rounds = []
    with tempfile.TemporaryDirectory() as folder, embedded(Path(folder)) as server:
        site = Site(server.link)
        grammar = site.import_grammar(XTAG)
        timed_run(site, grammar, "warming", short)
        # In turns, since the machine's own speed drifts.
        for number in range(ROUNDS):
            one = timed_run(site, grammar, f"one {number}", long)
            with ExitStack() as stack:
                server.start(stack, "second", [*WORKER, "--hostname=second", "--without-mingle"])
                timed_run(site, grammar, f"warming {number}", short)
                two = timed_run(site, grammar, f"two {number}", long)
            rounds.append(f"{one:.1f} s on one worker, {two:.1f} s on two, {one / two:.2f} times")
    print(f"{len(long)} sentences, after each worker has loaded the grammar:", *rounds, sep="\n  ")


def timed_run(site, grammar, name, sentences):
    home = f"grammars/{grammar}/"
    suite = site.api("POST", f"{home}suites/", {"name": name, "text": "\n".join(sentences)})
    began = time.perf_counter()
    site.finish(site.api("POST", f"{home}runs/", {"suite": suite["id"]})["job"])
    return time.perf_counter() - began


if __name__ == "__main__":
    main()
