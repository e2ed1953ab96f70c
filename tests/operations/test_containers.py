"""docker-compose.yml and the Dockerfile, as far as they can be tried with no Docker.

The tests of tests/server run RenTAL's own services, and their health checks while all is well.
"""

import json
import re
import shlex
import signal
from contextlib import ExitStack
from urllib.parse import urlsplit

import httpx
import pytest

from tests.support import servers
from tests.support.hosting import SERVICES, serving, site_in
from tests.support.shared import PROJECT

COMPOSE = (PROJECT / "docker-compose.yml").read_text()
IMAGE = (PROJECT / "Dockerfile").read_text().rpartition("\nFROM ")[2].replace("\\\n", "")


def instruction(name):
    return re.findall(rf"^{name} (.*)", IMAGE, re.MULTILINE)


def test_the_file_meets_the_compose_schema(tmp_path):
    (tmp_path / "wrong.yml").write_text(COMPOSE.replace("healthcheck:", "health:"))
    validate = ("check-jsonschema", "--builtin-schema=vendor.compose-spec", "--output-format=json")
    done = site_in(tmp_path).run(*validate, "docker-compose.yml", tmp_path / "wrong.yml")
    report = json.loads(done.stdout)
    assert {each["filename"] for each in report["errors"]} == {str(tmp_path / "wrong.yml")}
    assert report["parse_errors"] == []


def test_services_are_checked_kept_private_and_given_no_default_secret():
    assert [name for name, each in SERVICES.items() if "healthcheck" not in each] == ["migrate"]
    assert [port for each in SERVICES.values() for port in each.get("ports", ())] == [
        "127.0.0.1:8000:8000"
    ]
    assert set(re.findall(r"\$\{\w*(?:PASSWORD|KEY)(..)", COMPOSE)) == {":?"}
    assert SERVICES["postgres"]["volumes"] == ["database:/var/lib/postgresql/data"]
    assert instruction("USER") == ["rental"]
    assert json.loads(*instruction("CMD")) == shlex.split(SERVICES["web"]["command"])


@pytest.mark.parametrize(
    "command",
    [*(SERVICES[name]["command"] for name in ("migrate", "web", "beat")), "rental user add a"],
)
def test_the_image_does_not_start_without_its_secrets(tmp_path, command):
    variables = dict(each.split("=") for each in " ".join(instruction("ENV")).split())
    del variables["PATH"]
    site = site_in(tmp_path, **variables)
    done = site.run(*shlex.split(command.replace("0.0.0.0:8000", "127.0.0.1:0")))
    assert done.returncode == 1
    assert done.stderr.endswith("without DATABASE_URL, CELERY_BROKER_URL, RENTAL_SECRET_KEY\n")
    assert list(tmp_path.iterdir()) == []


def test_health_checks_fail_for_what_is_missing_and_pass_once_it_is_there(tmp_path):
    port = servers.free_port()
    broker = f"redis://127.0.0.1:{port}/0"
    with ExitStack() as stack, ExitStack() as database:
        cluster = database.enter_context(servers.postgres())
        site = site_in(tmp_path, cluster, CELERY_BROKER_URL=broker, RENTAL_HOSTED="1")
        site.environment["RENTAL_SECRET_KEY"] = "secret"
        assert "at least 32 characters" in site.run("rental", "user", "add", "a").stderr
        site.environment["RENTAL_SECRET_KEY"] *= 10
        url = stack.enter_context(serving(site))
        own_ports = {
            "127.0.0.1:8000": urlsplit(url).netloc,
            "redis-cli": f"redis-cli -p {port}",
            "pg_isready": f"pg_isready --port={urlsplit(cluster).port}",
        }

        def healthy(*names):
            checks = {name: SERVICES[name]["healthcheck"]["test"] for name in names}
            for usual, own in own_ports.items():
                checks = {name: check.replace(usual, own) for name, check in checks.items()}
            return [name for name in names if site.run("sh", "-c", checks[name]).returncode == 0]

        def ready():
            return httpx.get(f"{url}/health/ready", trust_env=False, timeout=120).json()

        assert ready() == {"database": False, "broker": False}
        site.output(*shlex.split(SERVICES["migrate"]["command"]))
        assert ready() == {"database": True, "broker": False}
        assert healthy("web", "redis", "postgres", "long-worker") == ["postgres"]

        redis = [*shlex.split(SERVICES["redis"]["command"]), "--bind", "127.0.0.1", "--port"]
        site.start(stack, "redis", [*redis, str(port)], cwd=tmp_path, stop=signal.SIGKILL)
        servers.eventually(lambda: healthy("web", "redis") == ["web", "redis"])
        database.close()
        assert ready() == {"database": False, "broker": True}
        assert healthy("web", "postgres") == []
        assert httpx.get(f"{url}/health/live", trust_env=False).is_success
