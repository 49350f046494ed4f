"""The format `canmatrix`. Its table is in `products`."""

from .keyword_format import reader_of, writer_of

READER = reader_of("canmatrix")
WRITER = writer_of("canmatrix")
