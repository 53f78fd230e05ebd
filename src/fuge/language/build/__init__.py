"""Make a language's files from raw text."""
