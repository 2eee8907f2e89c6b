import io
import os
import runpy
import socket
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured

from rcweb.cli import main
from rcweb.commands import backup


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


def test_a_reader_that_stops_early_gets_no_traceback_and_no_pass(tmp_path):
    file = tmp_path / "beams.csv"
    file.write_text("kind,code,b,h,fc,fy,Mu\nbeam_section,318-19,12,20,4000,60,90\n")
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "rcweb", "calc", file]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_console_that_lacks_a_folders_script_shows_it_escaped(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setattr(backup, "run", lambda args: print(args.file) or 0)
    assert main(["backup", "ж"]) == 0
    assert console.buffer.getvalue().strip() == rb"\u0436"


@pytest.mark.parametrize(
    "url",
    [
        *(f"postgres://rcweb:sec{sign}ret@localhost/rcweb" for sign in ["#", "/", "?", "[", "@x/"]),
        *(f"postgres://rcweb:12{sign}secret@localhost/rcweb" for sign in "#/?"),
        "rcweb:secret@localhost/rcweb",
        "postgres:rcweb:secret",
    ],
)
def test_a_database_address_that_would_be_misread_is_refused_unquoted(monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    with pytest.raises(ImproperlyConfigured, match="# as %23") as refusal:
        runpy.run_path("rcweb/settings.py")
    assert "sec" not in str(refusal.value)
    assert refusal.value.__context__ is None


@pytest.mark.parametrize(
    "url", ["postgres://u:a%40b@localhost/x?application_name=a@b", "postgres://u:a@b@localhost/x"]
)
def test_a_database_address_that_is_certain_is_taken(monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    assert runpy.run_path("rcweb/settings.py")["DATABASES"]["default"]["PASSWORD"] == "a@b"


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
