"""How long work reports to its caller, and how far a parse may go."""

from collections.abc import Callable
from dataclasses import dataclass

Progress = Callable[[str, int, int], None]
"""Called with a stage, the units done and the units in all. It cancels the work by raising."""


def no_progress(stage: str, done: int, total: int) -> None:
    """The default `Progress`: tell nobody."""


@dataclass(frozen=True, slots=True)
class Limits:
    """What one sentence may take."""

    seconds: float = 60.0
    megabytes: int = 2048


Note = Callable[[str], None]
"""Called with each thing that the user must be told of work that went on, as one line."""


def no_note(message: str) -> None:
    """The default `Note`: tell nobody."""
