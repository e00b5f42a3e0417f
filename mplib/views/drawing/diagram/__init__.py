"""Pictures of graphs.

`excerpt` chooses what to show, `places` and `grid` set the nodes, `arrows` and `labels` add the
rest, and `svg` writes it out.
"""
