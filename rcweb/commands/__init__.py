"""One module a subcommand: a docstring as its help, `add_arguments(parser)` and `run(args)`."""
