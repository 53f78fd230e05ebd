"""What the commands read and write: word lists, tables, JSON, CoNLL-U, the output formats, and work in several processes."""
