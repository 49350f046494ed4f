"""Finds the schemas and templates that ship with the package."""

from functools import cache
from pathlib import Path


@cache
def resource(folder: str, name: str) -> Path:
    """The path of a file in `schemas` or `templates`."""
    package = Path(__file__).parent.parent  # importlib.resources would add a twentieth to start-up.
    # In a checkout the two folders lie beside the package, in a wheel inside it.
    parent = package if (package / folder).is_dir() else package.parent
    return parent / folder / name
