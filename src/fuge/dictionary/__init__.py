"""The compiler of a dictionary. It does all the thinking, so that `fuge.engine` need only look up and add."""
