from rental_server.regression.engine import digest


def test_the_engines_version_follows_the_parser_and_the_kernel_but_not_the_commands(tmp_path):
    files = [tmp_path / name for name in ("cli/parse.py", "hpsg/forest.py", "kernel.so")]
    for file in files:
        file.parent.mkdir(exist_ok=True)
        file.write_text("old")
    versions = [digest(tmp_path, files[-1])]
    for file in files:
        file.write_text("new")
        versions.append(digest(tmp_path, files[-1]))
    assert [versions.index(each) for each in versions] == [0, 0, 2, 3]
