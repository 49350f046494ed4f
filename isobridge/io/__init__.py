"""Inputs and outputs, local and remote, and safe XML and HDF5. Nothing here knows a format."""
