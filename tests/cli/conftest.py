from pathlib import Path

import pytest

from cavitycover.cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("star.txt").write_text("hub a\nhub b\nhub c\n")

    def running(*words):
        return main(words), *capsys.readouterr()

    return running
