"""What one visitor holds: their open graph, their uploads and their settings."""
