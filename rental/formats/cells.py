"""Text in a spreadsheet's cell, which must not be taken for a formula, a number or a date."""

import re

_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_NOT_TEXT = re.compile(
    rf"'*(?:\s*[=+\-@＝＋－＠].*|[\t\r\n].*|true|false"
    rf"|(?=.*\d)(?:[\d\s.,:/%$€£()+-]|e|[ap]m|{_MONTH})++)",
    re.IGNORECASE | re.DOTALL,
)
# A spreadsheet keeps fifteen digits.
_EXACT_NUMBER = re.compile(r"0|[1-9][0-9]{0,14}")


def guarded(text: str) -> str:
    """With a leading `'` where a spreadsheet would evaluate or reformat it."""
    return f"'{text}" if _NOT_TEXT.fullmatch(text) and not _EXACT_NUMBER.fullmatch(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if guarded(cell[1:]) == cell else cell
