"""The command `fuge`: a module for each subcommand, with its usage as its docstring."""
