"""The format `canimage`. Its table is in `products`."""

from .keyword_format import reader_of, writer_of

READER = reader_of("canimage")
WRITER = writer_of("canimage")
