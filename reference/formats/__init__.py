"""Instances from files. What is exported here is the public interface."""

from reference.formats.reading import Reading, read_instance

__all__ = ["Reading", "read_instance"]
