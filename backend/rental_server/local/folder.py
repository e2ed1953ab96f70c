"""The data folder: the database, broker and secret key of a site that needs nothing else."""

import os
import secrets
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

DEFAULT_PORT = 8000


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @classmethod
    def from_environment(cls) -> "DataFolder":
        home = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
        return cls(Path(os.environ.get("RENTAL_DATA_DIR") or home / "rental").resolve())

    @property
    def database(self) -> Path:
        return self.path / "rental.sqlite3"

    @property
    def broker(self) -> Path:
        return self.path / "broker"

    def prepare(self) -> None:
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.broker.mkdir(mode=0o700, exist_ok=True)
        # The folder may be one that others can read.
        if not self.database.exists():
            self.database.touch(mode=0o600)
        if not self.secret_key():
            with tempfile.NamedTemporaryFile("w", dir=self.path) as key:
                key.write(secrets.token_urlsafe(50))
                key.flush()
                os.fsync(key.fileno())
                # Of two processes that start at once, the first one's key stays.
                with suppress(FileExistsError):
                    os.link(key.name, self.path / "secret-key")

    def secret_key(self) -> str:
        return self._read("secret-key")

    def last_url(self) -> str:
        """Where this folder was last served, for the links that other commands print."""
        return self._read("url") or f"http://127.0.0.1:{DEFAULT_PORT}"

    def remember_url(self, url: str) -> None:
        (self.path / "url").write_text(url)

    def empty_broker(self) -> None:
        """Jobs are rows, so nothing is lost; and a power cut may have left files half written."""
        for file in self.broker.iterdir():
            file.unlink(missing_ok=True)

    def _read(self, name: str) -> str:
        try:
            return (self.path / name).read_text().strip()
        except FileNotFoundError:
            return ""
