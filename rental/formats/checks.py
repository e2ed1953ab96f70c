"""What every reader refuses, because the model cannot hold it."""

from rental.errors import GrammarSyntaxError
from rental.limits import MAX_TREE_DEPTH, MAX_TREE_NODES, TOO_DEEP, TOO_MANY_NODES

__all__ = [
    "MAX_TREE_DEPTH",
    "MAX_TREE_NODES",
    "TOO_DEEP",
    "TOO_MANY_NODES",
    "Places",
    "UniqueNames",
]


class Places(dict[tuple[str, str], tuple[str, int | None]]):
    """The file and the line of each tree, family and template, by its kind and name."""

    def error(self, kind: str, name: str, cause: str) -> GrammarSyntaxError:
        file, line = self.get((kind, name), (None, None))
        return GrammarSyntaxError(f"{kind} {name}: {cause}", file=file, line=line)


class UniqueNames:
    """The trees and families read so far. Each is entered in `places`."""

    def __init__(self, places: Places | None = None) -> None:
        self._places = Places() if places is None else places

    def add(self, kind: str, name: str, file: str, line: int) -> None:
        if earlier := self._places.get((kind, name)):
            cause = f"there is already a {kind} named {name} ({earlier[0]}, line {earlier[1]})"
            raise GrammarSyntaxError(cause, file=file, line=line)
        self._places[kind, name] = (file, line)
