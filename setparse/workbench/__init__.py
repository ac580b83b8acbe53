"""The grammar workbench. Only `app`, `guards` and `server` need the extra `serve`."""
