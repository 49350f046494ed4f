"""Reference systems, boxes and shapes."""
