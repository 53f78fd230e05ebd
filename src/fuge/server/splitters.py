"""The splitters that requests ask for: few at a time, and loaded without holding up the server."""

from __future__ import annotations

import json
import logging
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Generator
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from fuge import FugeError, Options, Splitter
from fuge.language.folders import canonical_name, find_language, search_path
from fuge.methods import method_class

# Besides the server's own. Each maps its index and keeps up to some 20 MB of answers.
MAX_SPLITTERS = 8
# Files that were given for the server's language, or for its method, and suit no other.
_OF_THE_LANGUAGE = {"lexicon": None, "encoding": None, "model": None}

log = logging.getLogger("fuge")


class Splitters:
    """All but the loading itself happens on the server's thread. `wake` is called when a load has ended."""

    def __init__(self, options: Options, wake: Callable[[], None]) -> None:
        self._wake, self._options = wake, options
        self._compiler: subprocess.Popen[bytes] | None = None
        self._closing, self._is_closed = threading.Lock(), False
        self._others: dict[Options, Splitter] = {}
        self._loading: Options | None = None
        self._loaded: list[Splitter | Exception] = []
        self._failure: tuple[Options, str] | None = None
        try:
            self.default = self._load(options)
        except BaseException:
            self.close()
            raise

    def find(self, changes: dict[str, Any]) -> Generator[bool, None, Splitter]:
        """The splitter with these options changed. Yields False while it is being loaded."""
        if not changes:
            return self.default
        options = self._changed(changes)
        if options == self._options:
            return self.default
        if options not in self._others:  # a wrong name is refused now, and waits behind no other load
            method_class(options.method)
            find_language(options.lang, options.data, options.lexicon)
        asked = False
        while options not in self._others:
            self._collect()
            if asked and self._failure and self._failure[0] == options:
                raise FugeError(self._failure[1])
            if options not in self._others:
                if self._loading is None:
                    self._start(options)
                asked = asked or self._loading == options
                yield False
        self._others[options] = self._others.pop(options)  # the least recently used comes first
        return self._others[options]

    def reload(self) -> None:
        """Read the rules again. If they are bad, the old ones stay."""
        path = self._options.rules
        if not isinstance(path, str | os.PathLike) or not os.path.isfile(path):
            log.warning("there is no file of rules to read again")
            return
        try:
            self.default = self.default.with_rules(path)
            self._others = {options: other.with_rules(self.default.rules) for options, other in self._others.items()}
        except FugeError as error:
            log.error("%s; the old rules stay", error)
        else:
            log.info("read the rules again")

    def close(self) -> None:
        """End the compiling process, also one that is just being started."""
        with self._closing:
            self._is_closed = True
            if self._compiler:
                self._compiler.kill()

    def _changed(self, changes: dict[str, Any]) -> Options:
        own = self._options
        values = {**asdict(own), **({"use_counts": True} if "method" in changes else {})}
        options = Options.of({**values, **changes})
        if canonical_name(options.lang, search_path(own.data)) == self.default.pipeline.language.name:
            options = replace(options, lang=own.lang)
        if options.lang != own.lang:
            return replace(options, **_OF_THE_LANGUAGE)  # type: ignore[arg-type]
        return options if options.method == own.method else replace(options, model=None)

    def _start(self, options: Options) -> None:
        def load(rules: tuple[str, ...]) -> None:
            try:
                if options.lexicon and not os.path.isfile(options.lexicon):
                    raise FugeError("the server's lexicon cannot be read again, so its options cannot be changed")
                self._loaded.append(self._load(replace(options, rules=rules)))
            except Exception as error:  # whatever it is, the request must get an answer
                self._loaded.append(error)
            self._wake()

        self._loading, self._failure = options, self._failure if self._failure and self._failure[0] != options else None
        # A file of rules that is empty now may not be after SIGHUP, so what rules need is compiled here.
        rules = self.default.rules or (("#",) if self._options.rules else ())
        threading.Thread(target=load, args=[rules], daemon=True).start()

    def _collect(self) -> None:
        if not self._loaded or self._loading is None:
            return
        options, result, self._loading = self._loading, self._loaded.pop(), None
        if isinstance(result, Exception):
            self._failure = options, str(result)
            return
        if len(self._others) >= MAX_SPLITTERS:
            del self._others[next(iter(self._others))]
        self._others[options] = result if result.rules == self.default.rules else result.with_rules(self.default.rules)

    def _load(self, options: Options) -> Splitter:
        """Another process fills the cache first, since compiling takes the interpreter lock and much memory."""
        if all(path is None or os.path.isfile(path) for path in (options.lexicon, options.model)):
            # Any rule makes it compile what rules need.
            values = json.dumps({**asdict(options), "rules": ["rule"] if options.rules else None}, default=os.fspath)
            with suppress(OSError):
                command = [sys.executable, "-c", _COMPILE, json.dumps(sys.path), values]
                with self._closing:
                    if not self._is_closed:
                        self._compiler = subprocess.Popen(command, stdin=subprocess.DEVNULL)
                if self._compiler:
                    self._compiler.wait()
        if self._is_closed:
            raise FugeError("the server is stopping")
        return Splitter(**asdict(options))


# It imports from where the server did, and nothing from the current folder before that.
_COMPILE = f"""
import sys
sys.path[:] = filter(None, sys.path)
import json
sys.path[:] = json.loads(sys.argv[1])
from {__name__} import fill_cache
fill_cache(json.loads(sys.argv[2]))
"""


def fill_cache(options: dict[str, Any]) -> None:
    log.addHandler(handler := logging.StreamHandler())
    handler.setFormatter(logging.Formatter("fuge: %(message)s"))
    log.setLevel(logging.INFO)
    with suppress(FugeError, KeyboardInterrupt):  # the server meets the same error, and reports it
        Splitter(**options)
