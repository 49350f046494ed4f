"""One description of a radar product, and its one mapping to ISO. The radar adapters stand on it."""
