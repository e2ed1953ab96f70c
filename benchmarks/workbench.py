"""How long an author waits for the server, as whole HTTP round trips to a new `rental serve`.

    python benchmarks/workbench.py XTAG_FOLDER

Trees and words are drawn by seed. No request is sent twice, so none is answered from a cache.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from typing import Any

import httpx

RENTAL = str(Path(sys.executable).with_name("rental"))
SENTENCE = "John loves Mary"


class Author:
    """Sends requests, and keeps the time of each under a label."""

    def __init__(self, link: str, grammar: str) -> None:
        api = f"{link.partition('/sign-in/')[0]}/api/v1"
        self.times: dict[str, list[float]] = defaultdict(list)
        base = f"{api}/grammars/{grammar}/at/work/"
        self._http = httpx.Client(base_url=base, trust_env=False, timeout=120)
        self._http.get(link)
        self._http.get(f"{api}/session/")
        self._http.headers["X-CSRFToken"] = self._http.cookies["csrftoken"]

    def ask(self, label: str, method: str, path: str, **options: Any) -> Any:
        began = time.perf_counter()
        while (reply := self._http.request(method, path, **options)).status_code == 202:
            pass
        answer = reply.raise_for_status().json()
        self.times[label].append(time.perf_counter() - began)
        return answer

    def preview(self, label: str, row: Any, mark: str) -> Any:
        """Preview a tree with one more equation, and return that tree."""
        root = row["tree"]["root"]
        name = "_".join(filter(None, ["|".join(root["label"]), root["subscript"]]))
        equations = f"{row['tree']['equations']}\n{name}.t:<mark> = {mark}"
        tree = row["tree"] | {"equations": equations}
        self.ask(label, "POST", "preview/", json={"id": row["id"], "tree": tree})
        return tree


def work(author: Author, rounds: int) -> None:
    draw = random.Random(1)
    trees = author.ask("list all trees", "GET", "trees/", params={"limit": 2000})["results"]
    rows = [
        author.ask("open a tree", "GET", f"trees/{each['id']}/")
        for each in draw.sample(trees, min(rounds, len(trees)))
    ]
    author.preview("first preview, on a cold worker", rows[0], "cold")
    author.ask("first parse, on a cold worker", "POST", "parse/", json={"sentence": SENTENCE})
    for row in rows:
        author.preview("preview an edit", row, "typed")

    count = author.ask("page of the lexicon", "GET", "entries/")["count"]
    for offset in draw.sample(range(count), min(rounds, count)):
        page = author.ask("page of the lexicon", "GET", "entries/", params={"offset": offset})
        typed = {"q": page["results"][0]["index"][: draw.randint(1, 6)], "offset": 0}
        author.ask("search the lexicon", "GET", "entries/", params=typed)
        author.ask("search all rows", "GET", "search/", params=typed)

    for row in rows[: rounds // 5]:
        body = {"tree": author.preview("preview after a save", row, "saved")}
        match = {"If-Match": row["etag"]}
        author.ask("save a tree", "PUT", f"trees/{row['id']}/", json=body, headers=match)
        author.ask("overview", "GET", "")
        author.ask("list all trees", "GET", "trees/", params={"limit": 2000})
        author.ask("parse after a save", "POST", "parse/", json={"sentence": SENTENCE})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grammar")
    parser.add_argument("--rounds", type=int, default=100)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        # A site of its own, whatever site this shell is set up for.
        environment = {"PATH": os.environ["PATH"], "RENTAL_DATA_DIR": folder}
        began = time.perf_counter()
        importing = [RENTAL, "import", arguments.grammar, "--name", "Benchmark"]
        address = subprocess.check_output(importing, env=environment, text=True)
        print(f"import: {time.perf_counter() - began:.1f} s")
        serving = [RENTAL, "serve", "--port", "0"]
        with subprocess.Popen(serving, stdout=subprocess.PIPE, env=environment, text=True) as site:
            try:
                link = next(line for line in site.stdout or () if line.startswith("http"))
                author = Author(link.strip(), address.strip().rpartition("/")[2])
                work(author, arguments.rounds)
            finally:
                site.terminate()
    print(f"load average: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores\n")
    print("| request | times | median (ms) | 95th percentile (ms) |\n|---|--:|--:|--:|")
    for label, times in author.times.items():
        median, slow = statistics.median(times), sorted(times)[len(times) * 95 // 100]
        print(f"| {label} | {len(times)} | {median * 1000:,.0f} | {slow * 1000:,.0f} |")


if __name__ == "__main__":
    main()
