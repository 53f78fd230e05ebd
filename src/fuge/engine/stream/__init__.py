"""What a search server's token filter needs beyond the engine's terms. It keeps to the subset, and is translated too."""
