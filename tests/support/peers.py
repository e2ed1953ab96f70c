"""The DELPH-IN parsers, where they are on PATH. CI may leave out the tests that need them."""

import os
import shutil
import subprocess

import pytest

from rental.formats import tdl

NOT_ON_PATH = "is not on PATH"


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} {NOT_ON_PATH}")


def run(*command, stdin="", cwd=None):
    """What a program prints on both of its streams."""
    done = subprocess.run(
        list(map(str, command)),
        input=stdin,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        cwd=cwd,
        env=os.environ | {"LC_ALL": "C.UTF-8"},
    )
    # ACE also fails when it has run well and no sentence has a parse.
    assert done.returncode == 0 or "NOTE: parsed 0 /" in done.stdout, done.stdout[-2000:]
    return done.stdout


def ace_output(folder, sentences, *options):
    image = folder / "grammar.dat"
    if not image.exists():
        log = run("ace", "-g", folder / "ace" / "config.tdl", "-G", image)
        assert "redefinition" not in log.lower(), log
    return run("ace", "-g", image, *options, stdin="".join(f"{' '.join(s)}\n" for s in sentences))


def ace_answers(grammar, sentences, folder, vocabulary=None):
    """The grammar exported, the sentences parsed by ACE, and its output translated back."""
    tdl.dump(tdl.export(grammar, vocabulary), folder)
    answers = list(tdl.translate(tdl.load_key(folder), ace_output(folder, sentences).split("\n")))
    assert [answer.tokens for answer in answers] == list(map(tuple, sentences))
    return answers
