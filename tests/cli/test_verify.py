from typer.testing import CliRunner

from rental import samples
from rental.cli.main import application
from rental.convert import converter
from rental.convert.rules import RULES
from tests.support.command import rental


def test_the_sample_suite_is_the_same_under_both_parsers():
    result = rental("verify", "sample", samples.SUITE)
    assert (result.returncode, result.stdout.endswith(", 0 different\n")) == (0, True)


def test_a_difference_is_shown_and_fails(monkeypatch):
    fewer = {name: rule for name, rule in RULES.items() if name != "left-substitution"}
    monkeypatch.setattr(converter, "RULES", fewer)
    result = CliRunner().invoke(application(), ["verify", "sample", str(samples.SUITE)])
    assert result.exit_code == 1
    assert "  LTAG: 1 derivation\n    only here: (" in result.stdout
    assert "  HPSG: no parse\n" in result.stdout


def test_a_limit_is_not_agreement():
    result = rental("verify", "sample", "--seconds", "0", stdin="she sleeps")
    assert (result.returncode, "1 undecided" in result.stdout) == (3, True)
