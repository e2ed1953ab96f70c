"""What all tests share: the real grammars, and an account of the tests that were left out."""

import pytest
from hypothesis import HealthCheck, settings

from rental import formats, samples
from tests.support import shared
from tests.support.peers import NOT_ON_PATH

# A test must give the same result on every run, however busy the machine is.
settings.register_profile(
    "repeatable",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def xtag():
    """The XTAG English grammar, read once. A test that asks for it is skipped without it."""
    if not shared.XTAG.is_dir():
        pytest.skip(shared.WHY_SKIPPED)
    return formats.load(shared.XTAG)


@pytest.fixture(scope="session")
def sample():
    return formats.load(samples.GRAMMAR)


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if any test is skipped")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a server or a file's fixtures go to one process."""
    for item in items:
        shares_a_server = item.path.parent.name in ("server", "browser", "faults")
        group = item.path.parent.name if shares_a_server else item.path.stem
        item.add_marker(pytest.mark.xdist_group(group))


def _skipped(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    return reporter.stats.get("skipped", []) if reporter else []


def _is_fatal(config):
    """Only a test that needs ACE, PET or the LKB may be left out under --no-skips."""
    reasons = (str(report.longrepr[-1]) for report in _skipped(config))
    return config.getoption("no_skips") and not all(r.endswith(NOT_ON_PATH) for r in reasons)


def pytest_sessionfinish(session):
    if _is_fatal(session.config):
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED


def pytest_terminal_summary(terminalreporter, config):
    if skipped := _skipped(config):
        is_fatal = _is_fatal(config)
        verdict = "which --no-skips forbids" if is_fatal else "for the reasons below"
        terminalreporter.section(
            f"Tests left out: {len(skipped)}, {verdict}", red=is_fatal, yellow=not is_fatal
        )
