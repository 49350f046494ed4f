"""What every crosswalk is made of: places in a record that can be written, read and described."""
