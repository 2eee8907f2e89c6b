import os
import socket
import subprocess
import sys

import pytest

from rcweb.cli import main


def run(*arguments, **environment):
    command = [sys.executable, *arguments]
    environment = os.environ | {"DJANGO_ALLOW_ASYNC_UNSAFE": ""} | environment
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


def test_help_lists_the_subcommands(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    assert {"calc", "serve"} <= set(capsys.readouterr().out.split())


def test_calc_does_not_import_django():
    imports = run("-X", "importtime", "-m", "rcweb", "calc", "--help").stderr
    assert "designs" in imports
    assert "django" not in imports


def test_a_port_in_use_is_refused_in_a_line(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert main(["serve", "--port", port, "--data", str(tmp_path)]) == 2
    assert f"cannot listen on 127.0.0.1 port {port}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("command", "setting", "advice"),
    [
        ("serve --port 0", "RCWEB_URL", "must look like"),
        ("serve --port 0", "RCWEB_SMTP_PORT", "must be a whole number"),
        ("worker", "RCWEB_TIME_ZONE", "must name a time zone"),
        ("reset-password owner@example.com", "RCWEB_WORKERS", "must be a whole number"),
    ],
)
def test_a_bad_setting_is_refused_in_a_line(tmp_path, command, setting, advice):
    name, *arguments = command.split()
    done = run("-m", "rcweb", name, *arguments, "--data", tmp_path, **{setting: "example.com"})
    assert done.returncode == 2
    assert done.stderr.startswith(f"rcweb {name}: cannot start: {setting} {advice}")
