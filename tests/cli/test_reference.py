import re
from pathlib import Path

import pytest

from setparse.cli.main import main


@pytest.mark.parametrize("name", sorted(main.commands))
def test_the_manual_has_every_command_and_option(name):
    manual = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text("utf-8")
    options = [o for one in main.commands[name].params for o in one.opts if o.startswith("-")]
    missing = [x for x in (f"setparse {name}", *options) if not re.search(rf"[`\[ ]{x}\b", manual)]
    assert missing == []
