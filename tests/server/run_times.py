"""`python -m tests.server.run_times`: a long ATIS suite on one Celery worker, and on two."""

import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from tests.support.servers import embedded
from tests.support.shared import SHARED, XTAG
from tests.support.site import Site

WORKER = ["celery", "--app=rental_server", "worker", "--concurrency=1", "--queues=long"]


def main():
    lines = (SHARED / "suites" / "atis" / "all.txt").read_text().splitlines()
    long = [line for line in lines if len(line.split()) >= 15]
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        server = stack.enter_context(embedded(Path(folder)))
        site = Site(server.link)
        grammar = site.import_grammar(XTAG)
        short = [line for line in lines if len(line.split()) < 15][:1500]
        one = [timed_run(site, grammar, f"one {n}", each) for n, each in enumerate([short, long])]
        server.start(stack, "second", [*WORKER, "--hostname=second", "--without-mingle"])
        two = [timed_run(site, grammar, f"two {n}", each) for n, each in enumerate([short, long])]
    times = f"{one[1]:.1f} s on one worker, {two[1]:.1f} s on two, {one[1] / two[1]:.2f} times"
    print(f"{len(long)} sentences, after each worker has loaded the grammar: {times}")


def timed_run(site, grammar, name, sentences):
    home = f"grammars/{grammar}/"
    suite = site.api("POST", f"{home}suites/", {"name": name, "text": "\n".join(sentences)})
    began = time.perf_counter()
    site.finish(site.api("POST", f"{home}runs/", {"suite": suite["id"]})["job"])
    return time.perf_counter() - began


if __name__ == "__main__":
    main()
