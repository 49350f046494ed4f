"""Gets records into catalogues: by CSW transactions, or as a folder to harvest."""
