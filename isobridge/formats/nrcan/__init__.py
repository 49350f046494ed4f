"""NRCan's keyword files: CanImage, CanMatrix and NTDB."""
