"""A WebKitGTK window, worked only through what a visitor sees: labels, headings, keys and the mouse."""

import os
import time
from contextlib import contextmanager
from pathlib import Path

from PIL import ImageGrab
from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By

from tests.browser.harness import PATIENCE_SECONDS, PROJECTOR

PLAYER = "[aria-label='Step-by-step player']"
NAMED = """
const [selector, name] = arguments;
const words = (one) => one.textContent.replace("✓", "").trim();
// A label may stand beside an icon, which Streamlit writes as a word.
const names = (one) => [one.getAttribute("aria-label"), words(one), ...[...one.querySelectorAll("p")].map(words)];
const isUsable = (one) => one.checkVisibility({ visibilityProperty: true }) && !one.disabled;
return [...document.querySelectorAll(selector)].find((one) => isUsable(one) && names(one).includes(name));
"""
COLOURS = """
const canvas = document.querySelector("[role=img] canvas");
if (!canvas?.width) return 0;
const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
return new Set(new Uint32Array(data.buffer)).size;
"""
PAINTED = "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0], 500)))"


class Window:
    def __init__(self, driver):
        self.driver = driver

    def until(self, condition, what):
        """Return what `condition` first gives that is true. A page that is being drawn may fail it at first."""
        deadline, failure = time.monotonic() + PATIENCE_SECONDS, None
        while time.monotonic() < deadline:
            try:
                if result := condition():
                    return result
            except WebDriverException as error:
                failure = error
            time.sleep(0.05)
        raise AssertionError(f"Never saw {what} at {self.driver.current_url}:\n{self.text()}") from failure

    def text(self, selector="body"):
        script = "return document.querySelector(arguments[0])?.innerText ?? ''"
        return " ".join(self.driver.execute_script(script, selector).split())

    def title(self):
        return self.text(f"{PLAYER} h2")

    def expect(self, words, selector="body"):
        self.until(lambda: words in self.text(selector), repr(words))

    def expect_picture(self):
        # A canvas with only its background has one colour, and smoothed lines and letters have many.
        self.until(lambda: self.driver.execute_script(COLOURS) > 20, "a picture")

    def photograph(self, name):
        """Keep the screen for a person to look at. The driver's own call for that can hang."""
        self.driver.execute_async_script(PAINTED)
        ImageGrab.grab().save(Path(os.environ["DSF_SCREENSHOTS"], f"{name}.png"))

    def find(self, name, selector="button, a"):
        return self.driver.execute_script(NAMED, selector, name)

    def press(self, name, selector="button, a"):
        self.until(lambda: (found := self.find(name, selector)) and not found.click(), f"the control {name!r}")

    def keys(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def drag(self, start, end):
        """Each is a point of the picture, in pixels from its middle. The same point twice makes a click."""
        canvas = self.driver.find_element(By.CSS_SELECTOR, "[role=img] canvas")
        mouse = ActionChains(self.driver, duration=50).move_to_element_with_offset(canvas, *start).click_and_hold()
        if end != start:
            mouse.move_by_offset(20, 0).move_to_element_with_offset(canvas, *end)
        mouse.release().perform()


@contextmanager
def webkit_window(log):
    """The pages' console goes to the file `log`."""
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser")))
    for flag in ("--automation", "--enable-write-console-messages-to-stdout=true"):
        options.add_argument(flag)
    # With the driver's path given, Selenium does not go looking for one on the network.
    service = webdriver.WebKitGTKService("/usr/bin/WebKitWebDriver", log_output=str(log))
    with webdriver.WebKitGTK(options=options, service=service) as driver:
        driver.set_window_size(**PROJECTOR)
        yield Window(driver)
