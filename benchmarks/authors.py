"""Simulated authors, who ask of the server what the tree editor asks."""

import random
import ssl
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import httpx

SECONDS_BETWEEN_SAVES = 10.0
MERGES_PER_SAVE = 0.1
# As frontend/src/api/client.ts spaces its asks for a live answer.
_FIRST_PAUSE, _LONGEST_PAUSE = 0.125, 2.0
_UNUSED_TLS = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


@dataclass
class Tally:
    times: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    errors: list[str] = field(default_factory=list)

    @contextmanager
    def counting_errors(self) -> Iterator[None]:
        try:
            yield
        except httpx.HTTPStatusError as error:
            reply = error.response
            self.errors.append(f"{reply.url.path}: {reply.status_code} {reply.text[:200]}")
        except httpx.HTTPError as error:
            self.errors.append(f"{error.request.url.path}: {error!r}")


class Author:
    def __init__(self, link: str, grammar: int, tally: Tally) -> None:
        self.api = f"{link.partition('/sign-in/')[0]}/api/v1/"
        self.home = f"{self.api}grammars/{grammar}/"
        self.saved: dict[int, list[str]] = defaultdict(list)
        self._tally = tally
        self.http = httpx.Client(
            base_url=f"{self.home}at/work/", trust_env=False, timeout=60, verify=_UNUSED_TLS
        )
        self.http.get(link)
        self.http.get(f"{self.api}session/")
        self.http.headers["X-CSRFToken"] = self.http.cookies["csrftoken"]

    def send(self, label: str, method: str, path: str, **options: Any) -> Any:
        """The answer's JSON. Its time is kept if it has a `label`."""
        began = time.perf_counter()
        reply = self.http.request(method, path, **options).raise_for_status()
        if label:
            self._tally.times[label].append(time.perf_counter() - began)
        return reply.json()

    def ask(
        self, label: str, method: str, path: str, over: threading.Event, **options: Any
    ) -> None:
        """Ask for a live answer until it is there. If the test is `over` first, its wait counts."""
        began, pause = time.perf_counter(), _FIRST_PAUSE
        while True:
            due = time.perf_counter() + pause
            is_there = self.send("", method, path, **options)["result"] is not None
            if is_there or over.wait(max(0, due - time.perf_counter())):
                break
            pause = min(2 * pause, _LONGEST_PAUSE)
        if label:
            self._tally.times[label].append(time.perf_counter() - began)

    def warm_workers(self) -> None:
        """Open the grammar, as someone has on any site that is in use."""
        for path in ("rules/", "vocabulary/", "lint/"):
            self.ask("", "GET", path, threading.Event())
        first = self.send("", "GET", "trees/")["results"][0]["id"]
        shown = {"id": first, "tree": self.send("", "GET", f"trees/{first}/")["tree"]}
        self.ask("", "POST", "preview/", threading.Event(), json=shown)

    def save(self, label: str, row: Any, tree: Any) -> Any:
        path, match = f"trees/{row['id']}/", {"If-Match": row["etag"]}
        saved = self.send(label, "PUT", path, json={"tree": tree}, headers=match)
        self.saved[row["id"]].append(tree["equations"])
        return saved

    def work(
        self,
        trees: list[int],
        over: threading.Event,
        pause: float = SECONDS_BETWEEN_SAVES,
        merges: float = MERGES_PER_SAVE,
    ) -> None:
        """Open, preview and save these trees, and now and then merge."""
        draw = random.Random(trees[0])
        with ThreadPoolExecutor() as pool:
            panels = [pool.submit(self._keep_fresh, each, over) for each in ("lint", "vocabulary")]
            while not over.wait(draw.uniform(0, pause)):
                with self._tally.counting_errors():
                    row = self.send("open a tree", "GET", f"trees/{draw.choice(trees)}/")
                    tree = marked(row["tree"], f"m{draw.getrandbits(40)}")
                    shown = {"id": row["id"], "tree": tree}
                    self.ask("preview an edit", "POST", "preview/", over, json=shown)
                    if not over.wait(draw.uniform(0, pause)):
                        self._save_and_look(row, tree, merges=draw.random() < merges)
        for each in panels:
            each.result()

    def _save_and_look(self, row: Any, tree: Any, merges: bool) -> None:
        self.save("save a tree", row, tree)
        if merges:
            self.send("merge a draft", "POST", "commit/", json={"message": "Under load"})
        self.send("", "GET", "")
        self.send("", "GET", "families/", params={"limit": 2000})
        self.send("list all trees", "GET", "trees/", params={"limit": 2000})

    def _keep_fresh(self, name: str, over: threading.Event) -> None:
        """After a save, the page asks for this until it has it for the newest save."""
        seen = 0
        while not over.wait(0.2):
            if self._saves() > seen:
                with self._tally.counting_errors():
                    self.ask(name, "GET", f"{name}/", over)
                seen = self._saves()

    def _saves(self) -> int:
        return sum(map(len, list(self.saved.values())))

    def lost_saves(self) -> int:
        """Acknowledged saves that a tree's history lacks, or last ones that it does not show."""
        lost = 0
        for tree, saves in self.saved.items():
            history = self.send("", "GET", f"trees/{tree}/history/", params={"limit": 2000})
            kept = {each["tree"]["equations"] for each in history["results"]}
            shown = self.send("", "GET", f"trees/{tree}/")["tree"]["equations"]
            lost += sum(each not in kept for each in saves[:-1])
            lost += saves[-1] not in kept or shown != saves[-1]
        return lost


def marked(tree: Any, mark: str) -> Any:
    """The tree with an equation of its own, in place of the last such one."""
    root = tree["root"]
    start = "\n" + "_".join(filter(None, ["|".join(root["label"]), root["subscript"]]))
    start += ".t:<mark> = "
    return tree | {"equations": tree["equations"].partition(start)[0] + start + mark}
