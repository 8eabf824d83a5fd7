"""Tables, whose meaning has to be guessed: edge lists, matrices and their kin."""
