"""Templates: the catalogue wording that a source does not have."""
