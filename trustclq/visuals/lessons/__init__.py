"""The lessons of the Learn page, as frames for its player: a module for each activity."""
