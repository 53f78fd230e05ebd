"""Bytes to lines and back: compression, encodings, and writing whole or not at all."""
