"""Runs any product's table: between a file's blocks and its content, and between that and a record."""
