"""Stands in for the module `cython` where Cython is not installed."""

from contextlib import nullcontext

compiled = False
nogil = nullcontext()
