import pytest

from rental.errors import GrammarSyntaxError
from rental.formats.suites import Item, loads


def test_items_keep_their_star_and_line():
    text = "\ufeff# Agreement\r\nKim sleeps.\r\n\r\n  * Kim sleep.  \r\n; note\r\n∗Kim #1 sleep"
    assert loads(text) == [
        Item("Kim sleeps.", starred=False, line=2),
        Item("Kim sleep.", starred=True, line=4),
        Item("Kim #1 sleep", starred=True, line=6),
    ]


def test_an_empty_suite_has_no_items():
    assert loads("") == []


def test_a_star_alone_is_an_error():
    with pytest.raises(GrammarSyntaxError, match=r"line 2: expected a sentence after \*"):
        loads("Kim sleeps.\n*\n")
