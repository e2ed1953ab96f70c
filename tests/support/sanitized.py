"""Runs pytest with the kernel from another folder: `FOLDER PYTEST_ARGUMENTS...`."""

import importlib.util
import sys
from pathlib import Path

import pytest

import rental.hpsg

if __name__ == "__main__":
    [library] = Path(sys.argv[1], "rental", "hpsg").glob("_kernel*.so")
    assert b"__asan_init" in library.read_bytes(), f"{library} has no sanitizer"
    spec = importlib.util.spec_from_file_location("rental.hpsg._kernel", library)
    rental.hpsg._kernel = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(rental.hpsg._kernel)
    sys.exit(pytest.main(sys.argv[2:]))
