"""The command line. It reads options and calls the other packages, which do the work."""
