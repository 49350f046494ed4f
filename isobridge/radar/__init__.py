"""Today's radar products. Each module says where its family keeps each fact."""
