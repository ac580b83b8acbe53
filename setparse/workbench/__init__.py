"""The grammar workbench. Only the routes, `guards` and `server` need the extra `serve`."""
