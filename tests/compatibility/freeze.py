"""`python -m tests.compatibility.freeze`: add what is new to the frozen interfaces.

It writes nothing if something frozen is broken, unless it is given `--accept-breaks`.
"""

import argparse
import json
import sys
from pathlib import Path

from tests.compatibility import api, library
from tests.support.shared import PROJECT

FOLDER = Path(__file__).with_name("interfaces")


def frozen(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def schema():
    """tests/server/test_site.py holds this file to what the server serves."""
    whole = json.loads((PROJECT / "frontend" / "openapi.json").read_text(encoding="utf-8"))
    shapes = {"schemas": whole["components"]["schemas"]}
    return api.without_prose({"paths": whole["paths"], "components": shapes})


def _lines(value, is_split):
    """JSON with an entry a line, so that a change reads as a diff."""
    entries = (
        f"{json.dumps(key)}:{_lines(each, is_split)}"
        if is_split(key)
        else json.dumps({key: each}, separators=(",", ":"), ensure_ascii=False)[1:-1]
        for key, each in sorted(value.items())
    )
    return "{\n" + ",\n".join(entries) + "\n}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--accept-breaks", action="store_true")
    accepts = parser.parse_args().accept_breaks
    now = {"api": schema(), "library": library.names(), "commands": library.commands()}
    breaks = [
        *api.breaks(frozen("api"), now["api"]),
        *library.name_breaks(frozen("library")),
        *library.command_breaks(frozen("commands"), now["commands"]),
    ]
    print(*breaks, sep="\n")
    if breaks and not accepts:
        sys.exit("These would break users, so nothing was written.")
    moved = {n: each for n, each in frozen("library").items() if not library.name_breaks({n: each})}
    now["library"] = moved | now["library"]
    for name, value in now.items():
        text = _lines(value, lambda key: key in ("paths", "components", "schemas"))
        (FOLDER / f"{name}.json").write_text(f"{text}\n", encoding="utf-8")
    counts = map(len, (now["api"]["paths"], now["library"], now["commands"]))
    print("Frozen: {} routes, {} names, {} commands.".format(*counts))


if __name__ == "__main__":
    main()
