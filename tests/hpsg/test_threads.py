"""A parse that would never end, to show what can happen while the kernel runs."""

import signal
import sys
import threading
import time

import pytest

from rental.features.notation import parse_structure as fs
from rental.features.types import TypeDefinition
from rental.hpsg.grammar import HpsgGrammar, Lexeme, Paradigm, Rule
from rental.hpsg.parser import Parser

REMEMBERS_EVERY_BRACKETING = HpsgGrammar(
    types={"sign": TypeDefinition(features={"ARGS": "list", "PARTS": "list"})},
    rules={"join": Rule(fs("[PARTS <#1, #2>, ARGS <[PARTS #1], [PARTS #2]>]"))},
    roots={"S": fs("sign")},
    axiom="S",
    templates={"word": fs("[PARTS <>]")},
    words={"a": Paradigm((Lexeme(("word",)),))},
)


class Cancelled(Exception):
    pass


def test_another_thread_runs_during_a_parse_and_can_cancel_it():
    parser, main = Parser(REMEMBERS_EVERY_BRACKETING), threading.get_ident()
    assert parser.parse(["a"] * 4).forest.count == 5

    def cancel():
        # Without the kernel giving up the GIL, this would see the parse only once it had ended.
        while sys._current_frames()[main].f_code is not Parser.parse.__code__:
            time.sleep(0.001)
        time.sleep(0.05)
        signal.pthread_kill(main, signal.SIGUSR1)

    def handler(*_):
        raise Cancelled

    earlier = signal.signal(signal.SIGUSR1, handler)
    try:
        threading.Thread(target=cancel, daemon=True).start()
        with pytest.raises(Cancelled):
            parser.parse(["a"] * 40)
    finally:
        signal.signal(signal.SIGUSR1, earlier)
    assert parser.parse(["a"] * 5).forest.count == 14
