"""An installed `rental`, used from outside the checkout.

`RENTAL_INSTALLED` names the virtual environment that has it; by default, the one running the tests.
"""

import json
import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.server.client import Client
from tests.support import servers
from tests.support.browser import chromium

BIN = Path(os.environ.get("RENTAL_INSTALLED") or sys.prefix) / "bin"
AMBIGUOUS = "Kim saw the man with the telescope."


@pytest.fixture
def environment(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # With no other program within reach, Node and compilers included.
    return servers.environment_of(tmp_path, PATH=str(BIN))


@pytest.fixture
def run(environment):
    def output(*command, typed=""):
        done = subprocess.run(command, env=environment, input=typed, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    return output


def test_it_converts_and_parses_its_sample(run):
    sample = run("python", "-c", "from rental import samples; print(samples.GRAMMAR)")
    run("rental", "convert", sample, "-o", "converted")
    assert json.loads(run("rental", "parse", "converted", "--json", typed=AMBIGUOUS))["count"] == 2
    report = json.loads(run("rental", "convert", sample, "--to", "standard", "-o", "out", "--json"))
    assert report["mapping"]["source"] == "sample"


def test_it_serves_the_workbench_and_its_workers_parse(run, environment, tmp_path):
    server = servers.Server(environment, tmp_path / "server.log")
    with ExitStack() as stack:
        command = ["rental", "serve", "--port", "0"]
        web = server.start(stack, "web", command, cwd=tmp_path, stdout=subprocess.PIPE, text=True)
        link = next((line.strip() for line in web.stdout if line.startswith("http")), None)
        assert link, server.log.read_text()
        assert Client(run("rental", "user", "add", "kim")).new_grammar().count(AMBIGUOUS) == 2

        page, failures = stack.enter_context(chromium()).new_page(), []
        page.on("pageerror", failures.append)
        page.on("response", lambda reply: reply.status >= 400 and failures.append(reply.url))
        page.goto(link)
        page.get_by_role("link", name="Sample English").first.click()
        expect(page.get_by_text("Tnx0Vnx1pnx2").first).to_be_visible()
        assert failures == []
