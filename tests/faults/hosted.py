"""A site on PostgreSQL and Redis, each of whose processes a test can kill, freeze and start."""

import os
import signal
from contextlib import ExitStack, contextmanager

from redis import Redis

from tests.faults.databases import Postgres
from tests.faults.invariants import Invariants
from tests.server.client import Client
from tests.support import servers
from tests.support.processes import descendants, frozen, ports_of

# Longer than any test waits, so that the sweep mends nothing until `let_silence_pass`.
SILENCE_SECONDS = 600


@contextmanager
def hosted_site(folder, **variables):
    variables |= {"RENTAL_JOB_SILENCE_SECONDS": str(SILENCE_SECONDS), "RENTAL_BEAT_SECONDS": "1"}
    variables["RENTAL_LOG_LEVEL"] = "info"
    with ExitStack() as stack:
        postgres = stack.enter_context(servers.postgres_store())
        redis = stack.enter_context(servers.redis_store(folder))
        server, commands = servers.migrated(folder, postgres.url, redis.url, **variables)
        yield Site(stack, server, commands, postgres, redis)


class Site:
    """`long` and `short` are its workers, of two processes each; `short` has every other queue."""

    def __init__(self, stack, server, commands, postgres, redis):
        self._stack, self._server, self._orphaned = stack, server, set()
        self.postgres, self.redis, self.log = postgres, redis, server.log
        crashing = "--include=tests.faults.crashing"
        short = ["--queues=quick,parse,check", "--concurrency=2", crashing]
        self._commands = {
            "web": commands["web"],
            "beat": commands["beat"],
            "long": [*commands["long-worker"], crashing],
            "short": [*commands["quick-worker"], *short],
        }
        self.db, self.broker = Postgres(postgres.url), Redis.from_url(redis.url)
        self.invariants = Invariants(self.db)
        self.mend()
        self.author = self.invariants.watch(
            Client(server.output("rental", "user", "add", "author"))
        )

    def start(self, name, like=None):
        self._server.start(self._stack, name, self._commands[like or name], stop=signal.SIGKILL)

    def sign_in_link(self):
        return self._server.output("rental", "user", "link", "author")

    def pid(self, name):
        return self._server.processes[name].pid

    def kill(self, name):
        """kill -9 a service with all its processes."""
        with frozen(self.pid(name)):
            self._orphaned |= self.db.ports() & self._ports_of(name).keys()
            os.killpg(self.pid(name), signal.SIGKILL)
        self._server.processes[name].wait()

    def ended(self):
        """The services that are not running."""
        processes = self._server.processes
        running = {name for name, process in processes.items() if process.poll() is None}
        return [name for name in self._commands if name not in running]

    def mend(self):
        """Start whatever is not running."""
        if self.postgres.process.poll() is not None:
            self.postgres.start()
            self.db.connect()
        if self.redis.process.poll() is not None:
            self.redis.start()
        self.db.open_gates()
        for name in self.ended():
            self.start(name)
        servers.await_web(self._server)
        # PostgreSQL goes on with what a killed process has sent it.
        servers.eventually(lambda: not self._orphaned & self.db.ports())
        self._orphaned.clear()

    def clear(self):
        """Delete every grammar, so that no test fails for what another has left."""
        self.db.drop_gates()
        self.invariants.forget()
        for each in self.author.list("/grammars/"):
            self.author.call("DELETE", f"/grammars/{each['id']}/")

    def held_at(self, gate):
        """The id of the process that a gate holds, once it holds one."""
        port = gate.reached()
        return servers.eventually(lambda: self._ports_of("long", "short").get(port))

    def _ports_of(self, *names):
        heads = [self.pid(name) for name in names]
        return ports_of([pid for head in heads for pid in (head, *descendants(head))])

    @contextmanager
    def workers_frozen(self):
        """Messages stay in Redis meanwhile."""
        with frozen(self.pid("long")), frozen(self.pid("short")):
            # Redis may answer first and then read a request that they had already sent.
            self.broker.ping()
            for client in self.broker.client_list():
                self.broker.client_unblock(int(client["id"]))
            yield

    def let_silence_pass(self, *jobs):
        """Put back the time when these jobs were last heard of, so that nobody need wait."""
        self.db.rows(
            f"UPDATE jobs_job SET heartbeat = heartbeat - interval '{SILENCE_SECONDS} s' "
            f"WHERE id IN ({', '.join(str(job['id']) for job in jobs)})"
        )

    def logged(self, *words):
        """The log's lines that have all these words."""
        lines = self.log.read_text().splitlines()
        return [line for line in lines if all(word in line for word in words)]
