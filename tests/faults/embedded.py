"""A `rental serve` that a test can kill and start again, on a small disk of its own."""

import os
import shutil
import signal
import subprocess
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest

from tests.faults.databases import Sqlite
from tests.faults.invariants import Invariants
from tests.server.client import Client
from tests.support import servers
from tests.support.processes import descendants, is_running

# The mount is in a namespace of its own, so it needs no root and ends with this process.
_MOUNT = 'mount -t tmpfs -o size=96m tmpfs "$0" && echo mounted && exec cat'
# More than SQLite's cache holds, so that pages which are not committed reach the disk.
_SPILL_AND_SPIN = """
    INSERT INTO faults_spill VALUES (zeroblob(48000000));
    SELECT count(*) FROM (
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n)
"""
_SPILLED_BYTES = 12_000_000


@contextmanager
def embedded_site(folder):
    with small_disk(folder / "data") as disk, ExitStack() as stack:
        yield Site(stack, folder, disk)


@contextmanager
def small_disk(path):
    """Where no mount is allowed, this is a plain folder, which cannot be filled."""
    path.mkdir()
    with ExitStack() as stack:
        disk = Disk(path)
        if shutil.which("unshare") and shutil.which("nsenter"):
            command = ["unshare", "--map-root-user", "--mount", "sh", "-c", _MOUNT, path]
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
            holder = stack.enter_context(subprocess.Popen(command, **pipes))
            if holder.stdout.readline():
                enter = ["nsenter", f"--target={holder.pid}", "-U", "-m", "--preserve-credentials"]
                disk = Disk(Path(f"/proc/{holder.pid}/root{path}"), enter)
        yield disk


class Disk:
    """The tests find it at `path`, and a command that is run by `prefix` at its own place."""

    def __init__(self, path, prefix=()):
        self.path, self.prefix = path, prefix
        self._ballast = path / "ballast"

    def fill(self):
        if not self.prefix:
            pytest.skip("filling a disk needs a mount, and `unshare` may not make one here")
        with self._ballast.open("ab", buffering=0) as ballast:
            for size in (2**20, 1):
                with suppress(OSError):
                    while True:
                        ballast.write(bytes(size))

    def free(self, size):
        os.truncate(self._ballast, self._ballast.stat().st_size - size)

    def empty(self):
        self._ballast.unlink(missing_ok=True)


class Site:
    def __init__(self, stack, folder, disk):
        self._stack, self._folder, self.disk = stack, folder, disk
        self._port = servers.free_port()
        self.start()
        self.db = Sqlite(folder / "data" / "rental.sqlite3", disk.prefix)
        self.db.rows("CREATE TABLE faults_spill (content blob)")
        self.invariants = Invariants(self.db)
        self.author = self.invariants.watch(Client(self.server.link))

    def start(self):
        options = {"port": self._port, "prefix": self.disk.prefix, "RENTAL_BEAT_SECONDS": "1"}
        self.server = self._stack.enter_context(servers.embedded(self._folder, **options))
        self.process = self.server.processes["web"]

    def run(self, *arguments):
        return self.server.run(*self.disk.prefix, "rental", *arguments)

    def kill(self):
        """kill -9 the command, and wait until its workers have ended of themselves."""
        workers = descendants(self.process.pid)
        self.process.send_signal(signal.SIGKILL)
        self.process.wait()
        servers.eventually(lambda: not any(map(is_running, workers)))

    def mend(self):
        self.disk.empty()
        if self.process.poll() is not None:
            self.start()

    def worker_of(self, queue):
        """The id of the process that takes a queue's messages, once it has a pool."""

        def find():
            for pid in descendants(self.process.pid):
                with suppress(OSError):
                    command = Path(f"/proc/{pid}/cmdline").read_text()
                    if f"--queues={queue}" in command and descendants(pid):
                        return pid
            return None

        return servers.eventually(find)

    def kill_at(self, place, action):
        """Kill the site in the middle of the transaction that `action` leads to."""
        self.db.add_trigger("halt", *place, _SPILL_AND_SPIN)
        self.db.empty_journal()
        try:
            result = action()
            journal = self.disk.path / "rental.sqlite3-wal"
            servers.eventually(lambda: journal.stat().st_size > _SPILLED_BYTES)
        finally:
            self.kill()
            self.db.rows("DROP TRIGGER halt")
        return result

    def fill(self):
        # SQLite writes over its journal, which would be room for some more saves.
        self.db.empty_journal()

        def stays_full():
            """Each of beat's messages gives its room back when a worker takes it."""
            self.disk.fill()
            waiting = any((self.disk.path / "broker").glob("*.quick.msg"))
            is_served = self.process.poll() is None
            return not (is_served and waiting) and shutil.disk_usage(self.disk.path).free == 0

        servers.eventually(stays_full)

    def let_silence_pass(self):
        """For the jobs whose messages may never have been written."""
        self.db.rows("UPDATE jobs_job SET heartbeat = '2000-01-01' WHERE state = 'queued'")
