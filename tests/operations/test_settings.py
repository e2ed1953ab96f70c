import runpy

import pytest

from rental.errors import RentalError


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("RENTAL_URL", "rental.example.org"),
        ("RENTAL_URL", "https://example.org/rental"),
        ("RENTAL_URL", "https://example.org:rental"),
        ("DATABASE_URL", "mysql://rental:hidden@127.0.0.1/rental"),
        ("DATABASE_URL", "postgres://rental:hidden/too@127.0.0.1/rental"),
        ("RENTAL_EMAIL_URL", "smtps://rental:hidden#too@127.0.0.1"),
        ("RENTAL_PROXIES", "yes"),
        ("RENTAL_LOG_LEVEL", "loud"),
        ("RENTAL_JOB_SILENCE_SECONDS", "1"),
        ("RENTAL_EMAIL_URL", "mail.example.org"),
    ],
)
def test_a_wrong_variable_is_refused_by_its_name(monkeypatch, tmp_path, name, value):
    monkeypatch.setenv("RENTAL_DATA_DIR", str(tmp_path))
    monkeypatch.setenv(name, value)
    with pytest.raises(RentalError, match=f"^{name} must") as refusal:
        runpy.run_module("rental_server.settings")
    assert "hidden" not in str(refusal.value)
