"""Authors editing XTAG during a regression run, on a PostgreSQL and a Redis of its own.

    python -m benchmarks.load SHARED_FOLDER

The services are those of docker-compose.yml. Then a tree is opened and saved in turns in two copies
of the grammar: in one it has had many revisions, and in the other one. The exit status is 1 if a
target is missed.
"""

import argparse
import math
import os
import random
import signal
import statistics
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

from benchmarks.authors import Author, Tally, marked

TREES_AN_AUTHOR = 4
COMPARISONS = 100
SAVE_SECONDS = 0.5
# Two medians of the same work differ by less than this.
SAME_SPEED = 1.15
_USUAL_SHARES = 1024
_ENROL = """
from rental_server.accounts import services
from rental_server.grammars.models import Grammar
from rental_server.teams.models import Member
Grammar.objects.update(approvals=0)
print(*(services.sign_in_link(services.first_user()) for _ in range(3)))
for number in range({authors}):
    user = services.add_user(f"author{{number}}")
    Member.objects.create(grammar_id=1, user=user, role="author")
    print(services.sign_in_link(user))
"""


@contextmanager
def hosted_site(grammar: Path) -> Iterator[Any]:
    """With two copies of the grammar, whose ids are 1 and 2."""
    servers = import_module("tests.support.servers")
    services = import_module("tests.support.hosting").SERVICES
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        database = stack.enter_context(servers.postgres(durable=True))
        site, commands = servers.migrated(
            folder, database, stack.enter_context(servers.redis(folder)), RENTAL_LOG_LEVEL="info"
        )
        for name in ("Under load", "Untouched"):
            site.output("rental", "import", grammar.resolve(), "--name", name)
        for name, command in commands.items():
            process = site.start(stack, name, command, stop=signal.SIGKILL)
            _weigh(process.pid, services[name].get("cpu_shares", _USUAL_SHARES))
        servers.await_web(site)
        yield site


def _weigh(session: int, shares: int) -> None:
    """Compose's `cpu_shares`, with no container. Each step of niceness divides weight by 1.25."""
    if niceness := round(math.log(_USUAL_SHARES / shares, 1.25)):
        os.setpriority(os.PRIO_PGRP, session, niceness)
        # Where Linux shares time among sessions first, they have a niceness of their own.
        if (group := Path(f"/proc/{session}/autogroup")).exists():
            group.write_text(str(niceness))


def edit_during_a_run(owner: Author, authors: list[Author], text: str, seconds: float) -> int:
    """How many sentences were parsed meanwhile. Whenever the run ends, another starts."""
    ids = [each["id"] for each in owner.send("", "GET", "trees/?limit=2000")["results"]]
    random.Random(1).shuffle(ids)
    shares = (ids[n :: len(authors)][:TREES_AN_AUTHOR] for n in range(len(authors)))
    suite = owner.send("", "POST", f"{owner.home}suites/", json={"name": "Load", "text": text})

    def start_run() -> str:
        run = owner.send("", "POST", f"{owner.home}runs/", json={"suite": suite["id"]})
        return f"{owner.api}jobs/{run['job']['id']}/"

    job, parsed = start_run(), 0
    over, ends = threading.Event(), time.monotonic() + seconds
    with ThreadPoolExecutor(len(authors)) as pool:
        try:
            work = [pool.submit(author.work, next(shares), over) for author in authors]
            while time.monotonic() < ends:
                time.sleep(1)
                if (now := owner.send("", "GET", job))["finished"]:
                    assert now["state"] == "done", now
                    parsed, job = parsed + now["done"], start_run()
        finally:
            over.set()
    for each in work:
        each.result()
    return parsed + int(owner.send("", "POST", f"{job}cancel/")["done"])


def compare_histories(long: Author, short: Author, revisions: int) -> None:
    """Every revision changes the tree that is timed, which is the worst case."""
    path = f"trees/{long.send('', 'GET', 'trees/')['results'][0]['id']}/"
    row = long.send("", "GET", path)
    for number in range(revisions):
        row = long.save("", row, marked(row["tree"], f"r{number}"))
        long.send("", "POST", "commit/", json={"message": f"Change {number}"})
    for number in range(COMPARISONS):
        for author, history in ((long, "long"), (short, "short"))[:: 1 if number % 2 else -1]:
            row = author.send(f"open {history}", "GET", path)
            author.save(f"save {history}", row, marked(row["tree"], f"c{number}"))


def percentile_95(times: list[float]) -> float:
    return sorted(times)[len(times) * 95 // 100]


def print_row(label: str, times: list[float]) -> None:
    median, slow = statistics.median(times) * 1000, percentile_95(times) * 1000
    print(f"| {label} | {len(times)} | {median:,.0f} | {slow:,.0f} |", flush=True)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, help="with grammars/xtag-english and suites/atis")
    parser.add_argument("--authors", type=int, default=25)
    parser.add_argument("--seconds", type=float, default=90)
    parser.add_argument("--revisions", type=int, default=1000)
    return parser.parse_args()


def main() -> None:
    given = _arguments()
    # The servers are stopped on the way out.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    text = (given.shared / "suites" / "atis" / "all.txt").read_text(encoding="utf-8")
    load, history = Tally(), Tally()
    with hosted_site(given.shared / "grammars" / "xtag-english") as site:
        own, long, short, *links = site.python(_ENROL.format(authors=given.authors)).split()
        owner, authors = Author(own, 1, load), [Author(link, 1, load) for link in links]
        # At once, so that each process of a worker gets a job.
        with ThreadPoolExecutor(len(authors)) as pool:
            list(pool.map(Author.warm_workers, authors[:4]))
        parsed = edit_during_a_run(owner, authors, text, given.seconds)
        lost = sum(author.lost_saves() for author in authors)
        print(f"{given.authors} authors for {given.seconds:g} s, on {os.cpu_count()} cores\n")
        print("| request | times | median (ms) | 95th percentile (ms) |\n|---|--:|--:|--:|")
        for label, times in sorted(load.times.items(), reverse=True):
            print_row(label, times)
        compare_histories(Author(long, 1, history), Author(short, 2, history), given.revisions)
        errors = [line for line in site.log.read_text().splitlines() if " ERROR " in line]
    errors += load.errors
    saves = load.times["save a tree"]
    targets = {
        "no error": not errors,
        "no lost save": not lost,
        "a run went on meanwhile": parsed > 0,
        "95% of saves within 500 ms": saves and percentile_95(saves) <= SAVE_SECONDS,
    }
    for verb in ("open", "save"):
        one, many = (history.times[f"{verb} {each}"] for each in ("short", "long"))
        print_row(f"{verb} alone, after one revision", one)
        print_row(f"{verb} alone, after {given.revisions:,}", many)
        ratio = statistics.median(many) / statistics.median(one)
        targets[f"as fast to {verb} after many revisions (ratio {ratio:.2f})"] = ratio <= SAME_SPEED
    print(f"\nerrors: {len(errors)}; lost saves: {lost}; sentences parsed meanwhile: {parsed:,}")
    print(*errors[:10], sep="\n")
    for target, is_met in targets.items():
        print(f"{'met' if is_met else 'MISSED'}: {target}")
    sys.exit(not all(targets.values()))


if __name__ == "__main__":
    main()
