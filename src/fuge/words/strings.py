"""Callers may pass any subclass of `str`, such as numpy's. The compiled modules take only `str` itself."""


def plain_str(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a word must be a string, not {type(text).__name__}")
    return str.__str__(text)  # `str(text)` would give the name of an enum's member
