"""Real servers for tests, on loopback ports of their own.

`embedded` is `rental serve`. `hosted` is the services of docker-compose.yml, each run by its own
command, on a PostgreSQL and a Redis that start with it.
"""

import os
import pwd
import secrets
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

import pytest
import yaml

from tests.support.shared import PROJECT

BIN = Path(sys.executable).parent
_SITE_VARIABLES = (
    "DATABASE_URL",
    "CELERY_BROKER_URL",
    "RENTAL_SECRET_KEY",
    "RENTAL_URL",
    "RENTAL_EMAIL_URL",
)


def eventually(check, seconds=120):
    """The first true value that `check` gives."""
    deadline = time.monotonic() + seconds
    while not (found := check()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.05)
    return found


def environment_of(folder, **variables):
    """This process's environment, but for a site of its own in `folder`."""
    inherited = {name: value for name, value in os.environ.items() if name not in _SITE_VARIABLES}
    path = f"{BIN}{os.pathsep}{os.environ['PATH']}"
    return inherited | {"PATH": path, "RENTAL_DATA_DIR": str(folder / "data")} | variables


@dataclass
class Server:
    """A site. `link` signs its first user in, and `processes` are those that the test started."""

    environment: dict
    log: Path | None = None
    link: str = ""
    processes: dict = field(default_factory=dict)

    def run(self, *command):
        """Run a command with the site's environment."""
        arguments = list(map(str, command))
        options = {"env": self.environment, "cwd": PROJECT, "capture_output": True, "text": True}
        return subprocess.run(arguments, **options)

    def output(self, *command):
        done = self.run(*command)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def python(self, code):
        """What some code prints, run with the site's Django."""
        return self.output("python", "manage.py", "shell", "--verbosity=0", "--command", code)

    def start(self, stack, name, command, **options):
        log = stack.enter_context(self.log.open("a"))
        options = {"stdout": log, "stderr": log, "cwd": PROJECT, "env": self.environment} | options
        self.processes[name] = stack.enter_context(_running(command, **options))
        return self.processes[name]


@dataclass
class Store:
    """A PostgreSQL or a Redis, which a test can stop and start again at the same `url`."""

    url: str
    command: list
    is_ready: Callable
    options: dict
    _stack: ExitStack = field(default_factory=ExitStack)

    def start(self):
        running = _running(self.command, signal.SIGINT, **self.options)
        self.process = self._stack.enter_context(running)
        eventually(lambda: _is_alive(self.process) and self.is_ready())

    def stop(self, how=signal.SIGINT):
        self.process.send_signal(how)
        self._stack.close()

    @contextmanager
    def running(self):
        with self._stack:
            self.start()
            yield self


@contextmanager
def embedded(folder, *, port=0, prefix=(), **variables):
    """`prefix` is a command that runs the server's."""
    server = Server(environment_of(folder, **variables), folder / "server.log")
    with ExitStack() as stack:
        command = [*prefix, "rental", "serve", "--port", str(port)]
        web = server.start(stack, "web", command, stdout=subprocess.PIPE, text=True)
        server.link = next((line.strip() for line in web.stdout if line.startswith("http")), "")
        assert server.link, server.log.read_text()
        yield server


@contextmanager
def hosted(folder, **variables):
    with postgres() as database, redis(folder) as broker, ExitStack() as stack:
        server, commands = migrated(folder, database, broker, **variables)
        for name, command in commands.items():
            server.start(stack, name, command, stop=signal.SIGKILL)
        server.link = server.output("rental", "user", "add", "author")
        await_web(server)
        yield server


def migrated(folder, database, broker, **variables):
    """A hosted site with its tables, and the commands of its services, none of them started."""
    address = f"127.0.0.1:{free_port()}"
    variables |= {"DATABASE_URL": database, "CELERY_BROKER_URL": broker}
    variables |= {"RENTAL_SECRET_KEY": secrets.token_urlsafe(50), "RENTAL_URL": f"http://{address}"}
    server = Server(environment_of(folder, **variables), folder / "server.log")
    commands = {
        name: shlex.split(each["command"].replace("0.0.0.0:8000", address))
        for name, each in _services().items()
        if "build" in each
    }
    server.output(*commands.pop("migrate"))
    return server, commands


def await_web(server):
    port = urlsplit(server.environment["RENTAL_URL"]).port
    eventually(lambda: _is_alive(server.processes["web"]) and _is_open(port))


@contextmanager
def postgres(durable=False):
    """The URL of a new PostgreSQL."""
    with postgres_store(durable) as store:
        yield store.url


@contextmanager
def redis(folder):
    with redis_store(folder) as store:
        yield store.url


@contextmanager
def postgres_store(durable=False):
    """Only a `durable` one waits for the disk. It will not run as root, which uses nobody."""
    debian = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
    programs = _program("initdb", *debian).resolve().parent
    with tempfile.TemporaryDirectory(prefix="rental-postgres-") as folder:
        options = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
            options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        flags = ["--username=rental", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
        subprocess.run([programs / "initdb", *flags, "data"], check=True, **options)
        port = free_port()
        address = ["-h", "127.0.0.1", "-p", str(port)]
        _, *tuning = shlex.split(_services()["postgres"]["command"])
        command = [programs / "postgres", "-D", "data", *address, "-k", "", *tuning]
        command += [] if durable else ["-F"]
        ask = [programs / "pg_isready", "--quiet", *address]
        url = f"postgres://rental@127.0.0.1:{port}/postgres"
        with Store(url, command, lambda: subprocess.call(ask) == 0, options).running() as store:
            yield store


def redis_store(folder):
    port = free_port()
    command = [_program("redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    options = {"cwd": folder, "stdout": subprocess.DEVNULL}
    return Store(f"redis://127.0.0.1:{port}/0", command, lambda: _is_open(port), options).running()


def _services():
    return yaml.safe_load((PROJECT / "docker-compose.yml").read_text())["services"]


def _program(name, *folders):
    found = shutil.which(name, path=os.pathsep.join([os.environ["PATH"], *folders]))
    if found is None:
        pytest.skip(f"the hosted set-up needs PostgreSQL and Redis, and {name} is not installed")
    return Path(found)


@contextmanager
def _running(command, stop=signal.SIGTERM, **options):
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            process.send_signal(stop)
            with suppress(subprocess.TimeoutExpired):
                process.wait(10)
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def _is_alive(process):
    assert process.poll() is None, f"{process.args[0]} ended with status {process.returncode}"
    return True


def _is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
