"""What Section 2 can do without."""
