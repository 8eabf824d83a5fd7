"""What a lesson's figure hands back to Python. The lessons themselves are in ``course/``."""
