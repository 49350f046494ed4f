"""Catalogue wording for each product."""
