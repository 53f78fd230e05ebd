"""fuge splits compound words: `Splitter("de").split("Lösungsmittel")` is `("Lösungs", "mittel")`."""

from fuge.errors import FileError, FugeError, OptionError
from fuge.options import Options
from fuge.splitter import Splitter
from fuge.text.markers import join
from fuge.version import VERSION as __version__
from fuge.words.analysis import Analysis, Part, Term

__all__ = [
    "Analysis",
    "FileError",
    "FugeError",
    "OptionError",
    "Options",
    "Part",
    "Splitter",
    "Term",
    "__version__",
    "join",
]
