"""Set up what is missing and serve rcweb. Arguments go to `rcweb serve`."""

import os
import sys

from bootstrap import PANGO, install_project, install_system_packages, run_module

if __name__ == "__main__":
    uses_postgres = os.environ.get("DATABASE_URL", "").startswith("postgres")
    install_project(*["postgres"] * uses_postgres)
    install_system_packages([PANGO])
    run_module("rcweb", "serve", *sys.argv[1:])
