"""The kinds of value that a keyword can take."""
