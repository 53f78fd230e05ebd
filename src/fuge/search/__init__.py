"""What fuge exports for search engines, and the terms that their integrations share."""
