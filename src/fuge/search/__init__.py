"""A module for each search engine."""
