"""Fills the HTML templates. Every value is escaped, so text from a file stays text."""

from __future__ import annotations

from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from .resources import resource
from .xml import CONTROL_CHARACTERS


def render(name: str, **values: Any) -> bytes:
    environment = Environment(
        loader=FileSystemLoader(resource("templates", name).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return CONTROL_CHARACTERS.sub("\ufffd", environment.get_template(name).render(**values)).encode()
