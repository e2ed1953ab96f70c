"""The `rental` command, run as a user runs it."""

import json
import subprocess
import sys


def rental(*arguments, stdin=b""):
    command = [sys.executable, "-m", "rental.cli", *map(str, arguments)]
    data = stdin.encode() if isinstance(stdin, str) else stdin
    result = subprocess.run(command, input=data, capture_output=True, check=False)
    result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode()
    assert "Traceback" not in result.stderr
    return result


def answers(*arguments, stdin=b""):
    result = rental(*arguments, "--json", stdin=stdin)
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]
