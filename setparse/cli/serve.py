"""setparse serve"""

from importlib.util import find_spec

import click

from setparse.cli import options
from setparse.errors import UsageError


@click.command("serve")
@options.grammar_options
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8710, show_default=True, help="0 picks one."
)
@click.option(
    "--timeout",
    type=click.FloatRange(0.1, 3600),
    default=10.0,
    show_default=True,
    help="The seconds that one parse may take.",
)
@click.option("--no-browser", is_flag=True, help="Do not open the page.")
def serve_command(
    grammar: options.GrammarChoice, host: str, port: int, timeout: float, no_browser: bool
) -> None:
    """Open the grammar workbench in a browser."""
    if not (find_spec("flask") and find_spec("waitress")):
        raise UsageError('the workbench needs Flask and waitress: pip install ".[serve]"')
    from setparse.workbench.grammars import offered
    from setparse.workbench.server import serve

    setups = offered(grammar.language, grammar.patterns, grammar.tagset)
    serve(setups, host, port, timeout, browser=not no_browser)
