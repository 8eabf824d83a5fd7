"""The positions of vertices in a drawing, computed here so that the browser runs no physics."""
