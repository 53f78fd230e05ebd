"""Translate the engine to Java. `program` reads it, `checker` types it, and only `writer` knows Java."""
