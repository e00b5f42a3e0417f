"""What the paper states, a file for each section, with its formulas as printed."""
