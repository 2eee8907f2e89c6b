#!/usr/bin/env python
"""Django's own commands, on the data folder that RCWEB_DATA names."""

from django.core.management import execute_from_command_line

from rcweb.startup import prepare_data_folder

if __name__ == "__main__":
    prepare_data_folder()
    execute_from_command_line()
