from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.screen import present_screen
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import iteration_choice, what_if_choice

open_page("junction_trees")
bar = toolbar()
with bar.left:
    controls.level_input()
shown = present_screen()

with bar.left:
    iteration_choice(shown)
    if roots := shown.facts.offered.get("junction_root"):
        what_if_choice("What if the root were", "junction_root", roots, "the best one", width=170)
bar.play(shown)
