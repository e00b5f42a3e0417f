"""What pictures are drawn with: charts, the layout of graphs, markup and the palette."""
