"""All that runs for each word. It reads a dictionary and nothing else, and keeps to the subset of `subset.py`."""
