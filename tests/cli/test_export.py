"""`rental export`, the options for reading a grammar, and the page that shows them to TAG users."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from typer.main import get_command

from rental.cli.main import application
from tests.support.command import answers, rental
from tests.support.files import write_folder, zipped
from tests.support.shared import PROJECT
from tests.support.small_xmg import entry, files, node, word

WITH_TRACE = files(
    entry("impératif", node("std", "s", node("std", "np"), node("anchor", "v"))),
    *word("viens", "v", "impératif"),
)


def test_the_commands_of_the_page_for_tag_users(tmp_path):
    page = (PROJECT / "docs" / "tag-users.md").read_text(encoding="utf-8")
    script = "\n".join(re.findall(r"(?m)^    (.*rental .*)", page))
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    result = subprocess.run(
        ["bash", "-ec", script],
        cwd=tmp_path,
        env=os.environ | {"PATH": path},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert result.returncode == 0, result.stderr
    assert "warning: XMG has no start equations" in result.stderr
    for line in ("2 derivations", "1 the same", "No difference", "Wrote for-ace"):
        assert line in result.stdout


def test_the_options_are_needed_once_and_not_for_the_export(tmp_path):
    archive = tmp_path / "french.zip"
    archive.write_bytes(zipped({name: text.encode("cp850") for name, text in WITH_TRACE.items()}))
    options = ("--encoding", "cp850", "--childless", "empty")
    result = rental("export", archive, "--to", "xmg", "-o", tmp_path / "out", *options)
    assert result.stderr.startswith("warning: semantics and frames take no part in parsing")
    found = answers("parse", tmp_path / "out", stdin="viens\nZoé viens\nZoé rêve\n")
    assert [each["count"] for each in found] == [1, 0, 1]


def test_every_command_that_reads_an_ltag_takes_the_options():
    commands = get_command(application()).commands
    takes = {name: {each.name for each in own.params} for name, own in commands.items()}
    readers = {name for name, own in takes.items() if own & {"grammar", "old"}} - {"compile"}
    assert readers >= {"convert", "parse", "verify", "explain", "lint", "diff", "test", "export"}
    assert [name for name in readers if not takes[name] >= {"encoding", "childless"}] == []


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere file names are always Unicode")
def test_a_locale_that_cannot_name_a_familys_file_is_refused(tmp_path, monkeypatch):
    folder = write_folder(tmp_path / "given", WITH_TRACE)
    for name, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
        monkeypatch.setenv(name, value)
    result = rental("export", folder, "-o", tmp_path / "out")
    assert "impératif.family: this locale cannot name the file" in result.stderr
    assert not (tmp_path / "out").exists()
