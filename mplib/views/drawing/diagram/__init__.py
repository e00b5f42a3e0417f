"""The layout of graphs.

`excerpt` chooses what to show, `places` and `grid` set the nodes, and `arrows` and `labels` add
the rest.
"""
