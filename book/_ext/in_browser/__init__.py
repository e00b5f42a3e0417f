"""What runs in a reader's browser, beside mplib. There it is a package by this name alone."""
