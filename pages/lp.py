from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.screen import present_screen
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import iteration_choice

open_page("lp")
bar = toolbar()
with bar.left:
    controls.mode_choice()
    controls.rounding_choice()
shown = present_screen()

with bar.left:
    iteration_choice(shown)
bar.play(shown)
