"""One description of a radar product, and its one mapping to ISO. Every radar format stands on it."""
