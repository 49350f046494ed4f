"""What follows from being a map sheet, whatever the product."""
