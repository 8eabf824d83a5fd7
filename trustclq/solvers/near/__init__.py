"""The largest near-clique: a group in which each member lacks at most ``missing`` ties.

The literature calls it a k-plex, with k = ``missing`` + 1. One of ``2 * missing + 1`` members or
more has no two members more than two steps apart, and only such groups are sought.
"""
