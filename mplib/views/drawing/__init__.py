"""What pictures are made of: marks, the layout of graphs, markup and the palette."""
