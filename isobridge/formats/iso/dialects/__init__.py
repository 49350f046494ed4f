"""Other forms of ISO XML. Each is a change to a record or its tree, around the one reader and writer."""
