"""The table of each product, and the rows that they share."""
