"""What an analyst can ask of a graph. Each question is one module, listed in ``registry``."""
