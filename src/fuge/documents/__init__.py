"""What the commands read and write: word lists, tables, JSON, CoNLL-U, output formats, several processes."""
