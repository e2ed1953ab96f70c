"""What the user is told of an import or an export: a line for each kind, with a few examples."""

from collections import defaultdict

_SHOWN = 3


class Remarks:
    def __init__(self) -> None:
        self._examples: dict[str, dict[str, None]] = defaultdict(dict)

    def add(self, message: str, *examples: str) -> None:
        self._examples[message].update(dict.fromkeys(examples))

    def lines(self) -> list[str]:
        return [
            f"{message}: {some(list(examples))}" if examples else message
            for message, examples in self._examples.items()
        ]


def some(names: list[str]) -> str:
    more = len(names) - _SHOWN
    return ", ".join(names[:_SHOWN]) + (f" and {more:,} more" if more > 0 else "")
