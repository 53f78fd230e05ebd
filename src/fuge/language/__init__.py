"""A language's four files: where they are, and how each is read."""
