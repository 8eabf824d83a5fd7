"""The methods that take vertex weights, and look for the heaviest clique."""
