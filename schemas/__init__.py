"""XML schemas. The build puts the official ones under `iso/`."""
