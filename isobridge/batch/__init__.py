"""Many inputs at once: finding them, running them, and remembering what is done."""
