"""A workbench on 127.0.0.1 and a headless Chromium, for the tests and the README's picture."""

import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager

from eval.paths import ROOT


def find_browser():
    """The paths of Chromium and its driver, or None."""
    names = ("chromium", "chromium-browser", "google-chrome")
    paths = next(filter(None, map(shutil.which, names)), None), shutil.which("chromedriver")
    return paths if all(paths) else None


@contextmanager
def workbench(*options):
    """Runs `setparse serve` on a free port, and yields its address."""
    command = [sys.executable, "-m", "setparse", "serve", "--port", "0", "--no-browser", *options]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True) as server:
        try:
            line = server.stderr.readline()
            url = re.search(r"http://127\.0\.0\.1:\d+/", line)
            if not url:
                raise RuntimeError(f"the workbench did not start: {line}")
            yield url[0]
        finally:
            server.send_signal(signal.SIGINT)


def chromium():
    """Runs a headless Chromium, and yields its Selenium driver."""
    from selenium import webdriver

    binary, driver = find_browser()
    options = webdriver.ChromeOptions()
    options.binary_location = binary
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    for flag in ("--headless=new", "--window-size=1280,1040", "--disable-dev-shm-usage"):
        options.add_argument(flag)
    # Chromium's sandbox refuses to run as root.
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    # With the driver's path given, Selenium downloads nothing.
    return webdriver.Chrome(options, webdriver.ChromeService(driver))


class Page:
    """The workbench's page in a browser, with what a user can do to it."""

    def __init__(self, driver):
        self.driver = driver

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def wait(self, selector, text=""):
        """The first element that the selector finds, once it shows the text."""
        from selenium.common import StaleElementReferenceException
        from selenium.webdriver.support.wait import WebDriverWait

        waiter = WebDriverWait(self.driver, 20, 0.03, [StaleElementReferenceException])
        return waiter.until(
            lambda _: next((found for found in self.all(selector) if text in found.text), None),
            f"no {selector} with {text!r}",
        )

    def resize(self, width, height):
        """Sets the size of the viewport, which is the window less the browser's own bars."""
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)

    def press(self, keys):
        self.driver.switch_to.active_element.send_keys(keys)

    def pick(self, menu, text):
        self.wait(f"#{menu} option", text).click()

    def paste(self, box, text):
        script = "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))"
        self.driver.execute_script(script, self.wait(f"#{box}"), text)
