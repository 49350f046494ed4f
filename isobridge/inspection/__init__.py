"""Looks into a product: statistics, pictures, the HTML page, and ASF's product folder."""
