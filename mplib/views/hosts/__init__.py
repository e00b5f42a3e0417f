"""Where panels and code run: in Jupyter, and in the browser of a reader."""
