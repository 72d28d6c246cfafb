from pages.widgets.controls import graph_choice
from pages.widgets.navigation import open_page

open_page("graph")
graph_choice()
