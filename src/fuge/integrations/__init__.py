"""fuge inside other software: search engines and Python pipelines. Each module needs only its own system."""
