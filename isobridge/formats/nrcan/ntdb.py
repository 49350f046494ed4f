"""The format `ntdb`. Its table is in `products`."""

from .keyword_format import reader_of, writer_of

READER = reader_of("ntdb")
WRITER = writer_of("ntdb")
