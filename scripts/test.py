"""Set up what is missing and run the tests. Arguments go to pytest."""

import os
import sys

import bootstrap

if __name__ == "__main__":
    bootstrap.install_project("postgres", "test")
    bootstrap.install_system_packages(
        [bootstrap.PANGO, bootstrap.CHROMIUM, bootstrap.POPPLER, bootstrap.WORLD_FONTS]
    )
    os.chdir(bootstrap.ROOT)
    bootstrap.run_module("pytest", "--numprocesses=auto", "--maxprocesses=8", *sys.argv[1:])
