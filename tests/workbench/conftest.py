"""One worker, server and browser for all these tests, as each takes seconds to start."""

import pytest

from eval.pictures.browser import Page, chromium, find_browser, workbench


@pytest.fixture(scope="session")
def worker():
    from setparse.workbench.worker import Worker

    worker = Worker(60)
    yield worker
    worker.close()


@pytest.fixture(scope="session")
def client(worker):
    pytest.importorskip("flask")
    from setparse.workbench.app import create_app
    from setparse.workbench.grammars import offered

    return create_app(offered(), worker).test_client()


@pytest.fixture(scope="session")
def url():
    pytest.importorskip("flask")
    with workbench("--timeout", "60") as address:
        yield address


@pytest.fixture(scope="session")
def driver():
    pytest.importorskip("selenium")
    if not find_browser():
        pytest.skip("needs chromium and chromedriver")
    with chromium() as driver:
        yield driver


@pytest.fixture
def page(driver):
    """A new tab, so that no edit or viewport is left from another test."""
    first = driver.current_window_handle
    driver.switch_to.new_window("tab")
    yield Page(driver)
    driver.close()
    driver.switch_to.window(first)
