"""Drives the Graph page as a visitor would."""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import PLAYER
from tests.browser.harness import wait_until_idle

EDITOR = "document.querySelector('.dsf-editor')"


class GraphPage:
    def __init__(self, page, server=None, query=""):
        """Without a `server`, the tab is on the page already."""
        self.page = page
        self.hint = page.locator(".dsf-hint")
        self.verdict = page.locator(".dsf-reach")
        self.dialog = page.get_by_role("dialog")
        if server:
            page.goto(f"{server.url}/graph{query}")
        self.ready()

    def ready(self):
        expect(self.hint).not_to_be_empty()
        self.synced()

    def synced(self):
        self.page.wait_for_function(f"!{EDITOR}.session.unanswered")
        wait_until_idle(self.page)

    def reload(self):
        self.page.reload()
        self.ready()

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def tool(self, name):
        self.page.locator(".dsf-editor").get_by_role("button", name=name, exact=True).click()

    def tab(self, name):
        self.page.locator(".dsf-editor .dsf-tab", has_text=name).click()

    def cell(self, label):
        return self.page.locator(".dsf-editor").get_by_label(label, exact=True)

    def enter(self, label, text):
        self.cell(label).fill(text)
        self.cell(label).press("Enter")

    def add(self, noun, **cells):
        self.tab(f"{noun}s")
        for column, text in cells.items():
            self.cell(f"{column} of a new {noun}").fill(text)
        self.cell(f"Add the {noun}").click()

    def spot(self, across, down):
        box = self.page.locator(".dsf-editor .dsf-surface").bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def node(self, name):
        script = f"""name => {{
            const {{ board }} = {EDITOR}.editor;
            return board.pointOnPage([...board.drawing.nodes.values()].find((node) => node.name === name));
        }}"""
        point = self.page.evaluate(script, name)
        return point["x"], point["y"]

    def click(self, *names):
        for name in names:
            self.page.mouse.click(*self.node(name))

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=2)
        self.page.mouse.up()

    def drawn(self):
        """The names and the costs on the canvas."""
        nodes, edges = self.page.evaluate(f"""() => {{
            const {{ nodes, edges }} = {EDITOR}.editor.board.drawing;
            const solid = edges.filter((edge) => edge.kind === "input");
            return [[...nodes.values()].map((node) => node.name), solid.map((e) => [e.from.name, e.to.name, e.cost])];
        }}""")
        return nodes, {(source, target): float(cost) for source, target, cost in edges}

    def download(self, title):
        self.synced()
        self.press("Save")
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=f"{title}:").click()
        self.page.keyboard.press("Escape")
        return Path(download.value.path()).read_bytes()

    def saved(self):
        """The graph as the server has it."""
        return json.loads(self.download("JSON"))

    def upload(self, name, content, field="Graph file"):
        if not self.dialog.is_visible():
            self.press("Upload or paste")
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.dialog.get_by_test_id("stFileUploader").filter(has_text=field).locator("input").set_input_files(file)

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).click()
        self.page.get_by_role("option", name=option).click()

    def use(self, name):
        """Accept what the dialog offers, which is a graph of this name."""
        wait_until_idle(self.page)
        self.press("Use this graph")
        expect(self.dialog).to_be_hidden()
        expect(self.cell("Name")).to_have_value(name)

    def step_to_the_end(self):
        """Press Next through every step of the page, and return all that was said."""
        self.page.locator(".dsf-player canvas").first.wait_for()
        return self.page.evaluate(f"""() => {{
            const player = {PLAYER};
            const said = [];
            player.setPace(true);
            player.first();
            for (const _ of player.frames) {{
                said.push(`${{player.stage.title.textContent}}. ${{player.stage.caption.textContent}}`);
                const held = {{ key: "ArrowRight", repeat: true, bubbles: true }};
                player.root.dispatchEvent(new KeyboardEvent("keydown", held));
            }}
            return said;
        }}""")
