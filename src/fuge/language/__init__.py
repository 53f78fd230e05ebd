"""A language's four files: finding, reading and building them, and the index compiled from them."""
