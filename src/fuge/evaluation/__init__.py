"""Score a splitter against gold files."""
