"""ISO 19139 XML: one reader and one writer that follow the bindings of the model."""
