"""Sites with only the processes that a test needs, and the frozen site of version 1."""

import gzip
import json
import shlex
import signal
import uuid
from contextlib import ExitStack, closing, contextmanager, suppress

import httpx
import psycopg2
import yaml

from tests.server.client import PASSWORD, Client
from tests.support.servers import Server, environment_of, eventually, free_port
from tests.support.shared import PROJECT

VERSION_1 = PROJECT / "tests" / "compatibility" / "version1"
BACKUP = VERSION_1 / "site.backup"
SERVICES = yaml.safe_load((PROJECT / "docker-compose.yml").read_text())["services"]


def unpacked(name):
    return gzip.decompress((VERSION_1 / f"{name}.gz").read_bytes())


def site_in(folder, cluster=None, **variables):
    """A site with no tables and no processes: on SQLite, or in a new database of `cluster`."""
    folder.mkdir(exist_ok=True)
    if cluster:
        name = f"site_{uuid.uuid4().hex}"
        with closing(psycopg2.connect(cluster)) as connection:
            connection.autocommit = True
            connection.cursor().execute(f"CREATE DATABASE {name}")
        variables["DATABASE_URL"] = f"{cluster.rpartition('/')[0]}/{name}"
    return Server(environment_of(folder, **variables), folder / "server.log")


def frozen_site(folder, **variables):
    """The data folder that version 1 left, not yet migrated."""
    site = site_in(folder, **variables)
    (folder / "data").mkdir()
    (folder / "data" / "rental.sqlite3").write_bytes(unpacked("database.sqlite3"))
    return site


@contextmanager
def serving(site, queues=""):
    """The address of Compose's web process. A worker serves `queues`, and there is no beat."""
    address = f"127.0.0.1:{free_port()}"
    with ExitStack() as stack:
        command = shlex.split(SERVICES["web"]["command"].replace("0.0.0.0:8000", address))
        web = site.start(stack, "web", command, stop=signal.SIGKILL)
        if queues:
            worker = ["celery", "--app=rental_server", "worker", "--concurrency=1", "-Q", queues]
            site.start(stack, "worker", worker, stop=signal.SIGKILL)

        def is_live():
            assert web.poll() is None, site.log.read_text()
            with suppress(httpx.TransportError):
                return httpx.get(f"http://{address}/health/live", trust_env=False).is_success

        eventually(is_live)
        yield f"http://{address}"


def signed_in(url, name="author"):
    client = Client(url=url)
    client.post("/session/", {"name": name, "password": PASSWORD})
    return client


def rows_of(backup):
    """Each table of a backup, read without the code that reads backups."""
    tables = {}
    for value in map(json.loads, gzip.decompress(backup).splitlines()[1:-1]):
        if isinstance(value, dict):
            table = tables[value["table"]] = value | {"rows": []}
        else:
            table["rows"].append(dict(zip(table["columns"], value, strict=True)))
    return tables


def refusal(site, *arguments):
    done = site.run("rental", *arguments)
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    assert "Traceback" not in done.stderr
    return done.stderr
