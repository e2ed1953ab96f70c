"""Backing up and restoring sites that are not running. See tests/server/test_backup.py too."""

import gzip
import io
import json
import sqlite3
import stat
import subprocess
import tracemalloc
from contextlib import closing
from dataclasses import replace

import pytest

from rental.errors import RentalError
from rental_server.operations.backups import archive
from tests.support import servers
from tests.support.hosting import BACKUP, frozen_site, refusal, rows_of, site_in

# What a backup leaves out on purpose. A new table is either backed up or named here.
LEFT_OUT = (
    "accounts_allowance",  # counts for rate limits
    "accounts_user_groups",  # Django's groups and permissions, which RenTAL does not use
    "accounts_user_user_permissions",
    "auth_",
    "django_celery_beat_",  # made from the settings
    "django_content_type",
    "django_migrations",
    "django_session",  # whoever holds a backup must not be signed in by it
    "operations_presence",
    "sqlite_",
)


def own_tables(site):
    """Every cell of a site on SQLite, read with nothing of ours."""
    with closing(sqlite3.connect(f"{site.environment['RENTAL_DATA_DIR']}/rental.sqlite3")) as db:
        db.row_factory = lambda cursor, row: dict(sqlite3.Row(cursor, row))
        names = db.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        kept = [each["name"] for each in names if not each["name"].startswith(LEFT_OUT)]
        tables = {name: db.execute(f"SELECT * FROM {name}").fetchall() for name in kept}
    for job in tables["jobs_job"]:
        job["arguments"] = json.loads(job["arguments"])
    for run in tables["regression_run"]:
        run["measures"] = json.loads(run["measures"])
    return tables


def rewritten(path, change, **header):
    """A well-formed backup: the frozen one, with each table through `change`."""
    with BACKUP.open("rb") as old, path.open("wb") as new:
        head = replace(archive.verify(old, "old"), **header)
        archive.write(new, head, map(change, archive.tables(old, "old")))
    return path


def without_accounts(table):
    if table.name == "accounts.User":
        table.rows = list(table.rows)[:1]
    return table


def test_a_site_goes_to_postgresql_and_back_with_every_table_and_cell(tmp_path):
    laptop, home = frozen_site(tmp_path / "laptop"), site_in(tmp_path / "home")
    laptop.output("rental", "import", "sample", "--name", "Of today")
    there, back = tmp_path / "there", tmp_path / "back"
    assert "2 accounts, 3 grammars" in laptop.output("rental", "backup", there)
    assert stat.S_IMODE(there.stat().st_mode) == 0o600
    backed_up = {name.replace(".", "_").lower() for name in rows_of(there.read_bytes())}
    assert backed_up == set(own_tables(laptop)), "back a new table up, or name it in LEFT_OUT"

    with servers.postgres() as cluster:
        server = site_in(tmp_path / "server", cluster)
        server.output("rental", "restore", there)
        assert "--replace" in refusal(server, "restore", BACKUP)
        broken = rewritten(tmp_path / "broken", without_accounts)
        assert "refuses a row" in refusal(server, "restore", broken, "--replace")
        server.output("rental", "backup", back)

    piped = {"env": home.environment, "input": back.read_bytes(), "check": True}
    subprocess.run(["rental", "restore", "-"], **piped)
    assert own_tables(home) == own_tables(laptop)


def test_a_site_is_replaced_only_when_asked_and_never_by_half(tmp_path):
    site = frozen_site(tmp_path)
    before = own_tables(site)
    assert "already holds data" in refusal(site, "restore", BACKUP)
    broken = rewritten(tmp_path / "broken", without_accounts)
    assert "refuses a row" in refusal(site, "restore", broken, "--replace")
    # A backup is what one takes before an upgrade, so it must not migrate.
    site.output("rental", "backup", tmp_path / "own")
    assert own_tables(site) == before
    assert rows_of((tmp_path / "own").read_bytes()) == rows_of(BACKUP.read_bytes())

    with closing(sqlite3.connect(tmp_path / "data" / "rental.sqlite3")) as db, db:
        db.execute("UPDATE grammars_grammar SET name = name || ' since'")
        db.execute("INSERT INTO django_migrations VALUES (999, 'jobs', '9999_later', '2099-01-01')")
    assert "database is from a newer RenTAL" in refusal(site, "user", "link", "author")
    assert "database is from a newer RenTAL" in site.run("python", "manage.py", "migrate").stderr
    site.output("rental", "restore", BACKUP, "--replace")
    assert own_tables(site)["grammars_grammar"][1]["name"] == "Archived"


def test_what_cannot_be_done_is_refused_and_leaves_nothing_behind(tmp_path):
    site, cut = site_in(tmp_path), tmp_path / "cut"
    cut.write_bytes(BACKUP.read_bytes()[:-1000])
    assert f"{cut} is cut short" in refusal(site, "restore", cut)
    assert "there is no site in" in refusal(site, "backup", tmp_path / "new")
    assert "already exists" in refusal(site, "backup", cut)
    assert "is whole" in site.output("rental", "restore", "--check", BACKUP)
    newer = rewritten(tmp_path / "newer", lambda table: table, migrations=[("jobs", "9999_later")])
    assert "from a newer RenTAL (it has the migration jobs.9999" in refusal(site, "restore", newer)
    assert set(tmp_path.iterdir()) == {cut, newer}


def written(rows):
    file = io.BytesIO()
    archive.write(file, archive.Header("1", "today", []), [archive.Table("t", ["c"], None, rows)])
    return file.getvalue()


def test_any_cut_or_changed_byte_is_refused():
    whole = written([["one"], [2]])
    text = gzip.decompress(whole)
    damaged = [whole[:end] for end in range(len(whole))]
    # The first ten bytes hold a date and the like, on which nothing depends.
    damaged += [whole[:n] + bytes([whole[n] ^ 1]) + whole[n + 1 :] for n in range(10, len(whole))]
    damaged += [gzip.compress(text[:end]) for end in range(len(text))]
    damaged += [gzip.compress(text.replace(b"one", b"two")), whole * 2, whole + b"more", text]
    for each in damaged:
        with pytest.raises(RentalError, match=r"^file is (cut short|damaged|not a RenTAL backup)"):
            archive.verify(io.BytesIO(each), "file")
    assert archive.verify(io.BytesIO(whole), "file").created == "today"


def test_a_later_format_is_refused(monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(archive, "VERSION", archive.VERSION + 1)
        file = io.BytesIO(written([]))
    with pytest.raises(RentalError, match=r"^file is from a newer RenTAL \(1\); upgrade"):
        archive.verify(file, "file")


def test_a_backup_is_never_in_memory_as_a_whole():
    tracemalloc.start()
    try:
        file = io.BytesIO(written([str(number) * 10_000] for number in range(100, 1000)))
        assert [sum(1 for _ in table.rows) for table in archive.tables(file, "file")] == [900]
        assert tracemalloc.get_traced_memory()[1] < 900 * 30_000 / 10
    finally:
        tracemalloc.stop()
