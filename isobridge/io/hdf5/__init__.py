"""Reads HDF5 files safely, for every format that is HDF5."""
