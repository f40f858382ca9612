"""What surrounds every page: the server, navigation, sidebar, visit, link and jobs."""
