"""What turns a drawing into something to see: SVG for panels and the site, or matplotlib."""
