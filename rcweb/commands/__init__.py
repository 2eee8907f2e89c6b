"""One module a subcommand: a docstring as its help, `add_arguments(parser)` and `run(args)`.

`run` returns the exit status, or raises Refused, which is printed in one line and exits with 2.
"""
