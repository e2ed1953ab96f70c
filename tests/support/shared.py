"""The folder of real grammars and expected derivations, which is not part of the project."""

import json
import os
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("RENTAL_SHARED") or PROJECT.parent / "shared").resolve()
XTAG = SHARED / "grammars" / "xtag-english"
GOLD_FILES = ("atis", "csli", "xtag-report", "xtag-trees")

WHY_SKIPPED = f"needs XTAG and its gold files in {SHARED} (set RENTAL_SHARED)"

needs_shared = pytest.mark.skipif(not XTAG.is_dir(), reason=WHY_SKIPPED)


def gold_rows(name):
    lines = (SHARED / "gold" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]
