"""One measurement, in a process of its own: `contestant.py NAME LANG LOAD FILE` prints it as JSON.

NAME is a peer, `fuge:METHOD`, or `fuge:METHOD:lemmas` to ask for the parts' lemmas. The loads `news` and `shop` are
running text, a line a call; the others are a word a line, in one call.
"""

from __future__ import annotations

import json
import re
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "eval"))

# Slower splitters get only the first words of a load, a few seconds' worth.
FEWER = {"CharSplit": 20_000, "HanTa": 1_500, "Voikko": 30_000, "Hunspell": 2_000}
FEWER_FOR_OTHER_METHODS = 5_000
TOKEN = re.compile(r"\w+")


def measure(name: str, lang: str, load: str, path: str) -> dict[str, float]:
    lemmas, is_text = name.endswith(":lemmas"), load in ("news", "shop")
    if name.startswith("fuge:"):
        from fuge import Splitter

        method = name.split(":")[1]
        splitter, most = Splitter(lang, method=method), None if method == "corpus" else FEWER_FOR_OTHER_METHODS
        if lemmas:
            splitter.lemmatise_many([])  # loads the dictionary, as making a splitter loads the rest
    else:
        from peers import PEERS

        splitter, most = next(peer for peer in PEERS if peer.name == name)(lang), FEWER.get(name)
    lines = Path(path).read_text("utf-8").split("\n")
    words = (TOKEN.findall("\n".join(lines)) if is_text else lines)[:most]

    start = time.perf_counter()
    if hasattr(splitter, "seconds"):  # Lucene times itself, inside Java
        seconds = splitter.seconds(words)
    else:
        if not is_text or most:
            (splitter.lemmatise_many if lemmas else splitter.split_many)(words)
        elif name == "tantivy":
            for line in lines:
                splitter.split_text(line)
        else:
            tokenize = splitter.lemmatise_text if lemmas else splitter.tokenize
            for line in lines:
                tokenize(line)
        seconds = time.perf_counter() - start
    if hasattr(splitter, "close"):
        splitter.close()
    return {"rate": len(words) / seconds, "megabytes": peak_megabytes()}


def peak_megabytes(pid: int | str = "self") -> float:
    """The peak resident size, mapped files included."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024


if __name__ == "__main__":
    print(json.dumps(measure(*sys.argv[1:])))
