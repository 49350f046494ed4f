"""Between the bytes of a keyword file and its lines and blocks. Nothing here knows what a keyword means."""
