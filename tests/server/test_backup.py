"""Backups of a site that is running."""

import fcntl
import os
import subprocess

from tests.support.hosting import BACKUP, refusal, rows_of


def test_a_backup_is_of_one_moment_and_holds_up_no_save(server, author, grammar):
    grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Before the backup")
    source, sink = os.pipe()
    # The backup stalls among its first tables, since nobody reads what it writes.
    fcntl.fcntl(sink, fcntl.F_SETPIPE_SZ, 4096)
    command = ["rental", "backup", "-"]
    with (
        subprocess.Popen(command, env=server.environment, stdout=sink) as backup,
        open(source, "rb", buffering=0) as output,
    ):
        os.close(sink)
        start = output.read(100)
        grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="During the backup")
        grammar.commit()
        later = author.new_grammar()
        assert backup.poll() is None
        tables = {name: each["rows"] for name, each in rows_of(start + output.read()).items()}
    assert backup.returncode == 0

    def own(table, column="grammar_id"):
        assert later.id not in {row[column] for row in tables[table]}
        return [row for row in tables[table] if row[column] == grammar.id]

    assert [row["head"] for row in own("grammars.Grammar", "id")] == [1]
    assert [len(own(each)) for each in ("grammars.Revision", "teams.Member")] == [1, 1]
    assert "revision 2" not in str(own("teams.Activity"))
    [saved] = [row for row in own("grammars.Version") if row["draft_id"]]
    assert "Before the backup" in saved["content"]


def test_a_running_site_is_not_restored_over(server, grammar):
    assert "stop" in refusal(server, "restore", BACKUP, "--replace")
    assert grammar.count("Kim sleeps.") == 1
