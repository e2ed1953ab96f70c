"""What an export could not hold, a line for each kind."""

_MOST_NAMED = 5


class Losses:
    def __init__(self) -> None:
        self._subjects: dict[str, dict[str, None]] = {}

    def add(self, kind: str, subject: str) -> None:
        self._subjects.setdefault(kind, {})[subject] = None

    def lines(self) -> list[str]:
        return [f"{kind}: {_some(list(subjects))}" for kind, subjects in self._subjects.items()]


def _some(subjects: list[str]) -> str:
    shown = ", ".join(each if each.isprintable() else repr(each) for each in subjects[:_MOST_NAMED])
    more = len(subjects) - _MOST_NAMED
    return f"{shown} and {more:,} more" if more > 0 else shown
