"""fuge splits compound words: `Splitter("de").split("Lösungsmittel")` is `("Lösungs", "mittel")`."""

from fuge.analysis import Analysis, Part
from fuge.errors import FileError, FugeError, OptionError
from fuge.marking import join
from fuge.options import Options
from fuge.splitter import Splitter
from fuge.version import VERSION as __version__

__all__ = ["Analysis", "FileError", "FugeError", "OptionError", "Options", "Part", "Splitter", "__version__", "join"]
