from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.screen import present_screen
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import iteration_choice, what_if_choice

open_page("star_trees")
bar = toolbar()
with bar.left:
    controls.level_input()
shown = present_screen()

with bar.left:
    if counts := shown.facts.offered.get(f"count {iteration_choice(shown)}"):
        what_if_choice("What if the root were", "root", shown.place.instance.nodes, "the best one", width=170)
        what_if_choice("and k′ were", "count", counts, "the best one")
bar.play(shown)
