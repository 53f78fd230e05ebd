"""The user's own splits: reading them, and holding every answer to them."""
