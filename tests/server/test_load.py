"""One of the load benchmark's authors, for a moment and untimed."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.authors import Author, Tally
from tests.support.servers import eventually


@pytest.mark.one_set_up
def test_the_benchmarks_author_works_and_would_see_an_error_or_a_lost_save(server, grammar):
    tally, over, tree = Tally(), threading.Event(), grammar.row("trees/", "alphaNXN")["id"]
    author = Author(server.output("rental", "user", "link", "author"), grammar.id, tally)
    with ThreadPoolExecutor(1) as pool:
        try:
            work = pool.submit(author.work, [tree], over, pause=0.5, merges=1)
            eventually(lambda: work.done() or tally.errors or tally.times["merge a draft"])
        finally:
            over.set()
    work.result()
    assert (tally.errors, author.lost_saves()) == ([], 0)

    author.saved[tree].append("never sent")
    with tally.counting_errors():
        author.send("", "GET", "trees/0/")
    assert (len(tally.errors), author.lost_saves()) == (1, 1)
