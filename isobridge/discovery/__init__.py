"""What, where and when: the facts by which a record is found."""
