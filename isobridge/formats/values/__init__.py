"""A user's sheet of corrections and additions: which rows are a record's, and what they change."""
