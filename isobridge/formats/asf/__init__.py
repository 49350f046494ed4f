"""ASF's InSAR products: the HDF5 file and its sidecar."""
