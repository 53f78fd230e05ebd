"""What a server's token filter needs beyond the terms. It keeps to the subset, and is translated with the engine."""
