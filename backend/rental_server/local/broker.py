"""Celery's file broker, with each message appearing and being taken in one step.

Kombu's own lets a worker take a message that is half written, and so lose it. It also keeps its
routes in files, and no worker can start while one of those is half written.
"""

import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads


class Channel(filesystem.Channel):
    # Every process knows every queue from the settings, so the routes can stay in memory.
    supports_fanout = False

    def get_table(self, exchange: str) -> Any:
        return virtual.Channel.get_table(self, exchange)

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        part = Path(self.data_folder_in, f"{time.time_ns()}_{uuid.uuid4().hex}.part")
        try:
            part.write_text(dumps(payload), encoding="utf-8")
            part.rename(part.with_suffix(f".{queue}.msg"))
        finally:
            part.unlink(missing_ok=True)

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for message in sorted(Path(self.data_folder_in).glob(f"*.{queue}.msg")):
            try:
                text = message.read_text(encoding="utf-8")
                message.unlink()
            except FileNotFoundError:
                continue
            return loads(text)
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel
