"""A site's database as the tests see it, and gates that hold a process at a chosen write."""

import json
import subprocess
import sys
from contextlib import closing, contextmanager
from itertools import count

import psycopg2

from tests.support.servers import eventually

_GATE = """
CREATE FUNCTION faults_gate() RETURNS trigger LANGUAGE plpgsql AS
$$ BEGIN PERFORM pg_advisory_xact_lock_shared(TG_ARGV[0]::int); RETURN NULL; END $$
"""
_ASK_SQLITE = """
import json, sqlite3, sys
database = sqlite3.connect(sys.argv[1], timeout=120, isolation_level=None)
print(json.dumps(database.execute(sys.argv[2]).fetchall()))
"""


class Database:
    def value(self, sql):
        [[found]] = self.rows(sql)
        return found

    def job(self, job, column):
        return self.value(f"SELECT {column} FROM jobs_job WHERE id = {job['id']}")


class Sqlite(Database):
    """Asked by another process, since only one run by `prefix` may be able to see the file."""

    def __init__(self, path, prefix=()):
        self._command = [*prefix, sys.executable, "-IS", "-c", _ASK_SQLITE, path]

    def rows(self, sql):
        return [*map(tuple, json.loads(subprocess.check_output([*self._command, sql])))]

    def empty_journal(self):
        eventually(lambda: self.rows("PRAGMA wal_checkpoint(TRUNCATE)") == [(0, 0, 0)])

    def add_trigger(self, name, event, table, when, statement):
        self.rows(
            f"CREATE TRIGGER {name} AFTER {event} ON {table} WHEN {when} BEGIN {statement}; END"
        )


class Postgres(Database):
    def __init__(self, url):
        self._url, self._numbers = url, count(1)
        self.connect()
        self.rows(_GATE)

    def connect(self):
        self._connection = psycopg2.connect(self._url)
        self._connection.autocommit = True

    def rows(self, sql):
        with self._connection.cursor() as cursor:
            cursor.execute(sql)
            return cursor.fetchall() if cursor.description else None

    def add_trigger(self, name, event, table, when, statement):
        self.rows(
            f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql "
            f"AS $$ BEGIN {statement}; RETURN NULL; END $$;"
            f"CREATE TRIGGER {name} AFTER {event} ON {table} "
            f"FOR EACH ROW WHEN ({when}) EXECUTE FUNCTION {name}()"
        )

    def gate(self, event, table, when="true", *, at_commit=False):
        """Holds whoever makes this write, just after it, or else once their COMMIT has arrived."""
        number = next(self._numbers)
        self.rows(
            f"SELECT pg_advisory_lock({number});"
            f"CREATE CONSTRAINT TRIGGER gate_{number} AFTER {event} ON {table} "
            f"INITIALLY {'DEFERRED' if at_commit else 'IMMEDIATE'} "
            f"FOR EACH ROW WHEN ({when}) EXECUTE FUNCTION faults_gate({number})"
        )
        return Gate(self, number)

    def open_gates(self):
        self.rows("SELECT pg_advisory_unlock_all()")

    def drop_gates(self):
        gates = "SELECT tgname, tgrelid::regclass FROM pg_trigger WHERE tgname LIKE 'gate%'"
        for name, table in self.rows(gates):
            self.rows(f"DROP TRIGGER {name} ON {table}")

    def ports(self):
        """Those from which sessions are connected."""
        return {port for (port,) in self.rows("SELECT client_port FROM pg_stat_activity")}

    def await_blocked(self, sessions):
        """Wait until so many sessions wait for a lock, a gate's or another's."""
        blocked = "SELECT count(DISTINCT pid) FROM pg_locks WHERE NOT granted"
        eventually(lambda: self.value(blocked) >= sessions)

    @contextmanager
    def holding(self, sql):
        """Another session keeps the locks that this statement takes."""
        with closing(psycopg2.connect(self._url)) as other:
            other.cursor().execute(sql)
            yield


class Gate:
    def __init__(self, database, number):
        self._database, self._number = database, number

    def reached(self):
        """Wait until somebody is held here. Gives the port from which they are connected."""
        held = (
            "SELECT client_port FROM pg_locks JOIN pg_stat_activity USING (pid) "
            f"WHERE locktype = 'advisory' AND objid = {self._number} AND NOT granted"
        )
        return eventually(lambda: self._database.rows(held))[0][0]

    def open(self):
        self._database.rows(f"SELECT pg_advisory_unlock({self._number})")
