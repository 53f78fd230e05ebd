"""`fuge serve`: a splitter that answers on named pipes, and its client. docs/server.md has the protocol."""

from fuge.server.client import Client, ServerError

__all__ = ["Client", "ServerError"]
