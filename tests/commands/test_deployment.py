"""The deployment page, held to the settings."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

PAGE = Path("docs/deployment.md").read_text(encoding="utf-8")


def test_its_settings_pass_the_deployment_check(tmp_path):
    written = re.search(r"```ini\n(.*?)```", PAGE, re.DOTALL)[1]
    settings = dict(line.split("=") for line in written.splitlines())
    done = subprocess.run(
        [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"],
        env=os.environ | settings | {"RCWEB_DATA": str(tmp_path), "DJANGO_ALLOW_ASYNC_UNSAFE": ""},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr


def test_it_names_every_setting_and_no_other():
    source = "".join(
        Path(f"rcweb/{name}.py").read_text("utf-8") for name in ("settings", "startup")
    )
    assert set(re.findall(r"RCWEB_[A-Z_]+", PAGE)) == set(re.findall(r"RCWEB_[A-Z_]+", source))


def test_every_dependency_has_a_lower_bound():
    project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
    needed = project["dependencies"] + project["optional-dependencies"]["postgres"]
    assert [each for each in needed if ">=" not in each] == []
