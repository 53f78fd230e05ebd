"""All cases, which register themselves when their module is imported."""

from . import documents, notations, pipes, stored  # noqa: F401
from .cases import CASES

__all__ = ["CASES"]
