"""The Learn page. The course runs in the browser, and the app only lends it a graph."""
