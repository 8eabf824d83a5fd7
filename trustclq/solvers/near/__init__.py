"""The largest near-clique: a group in which each member lacks at most ``missing`` ties.

The literature calls it a k-plex, with k = ``missing`` + 1. Only groups of ``2 * missing + 1``
members or more are sought. In such a group, any two members are at most two steps apart.
"""
