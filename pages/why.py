from pages.widgets.navigation import open_page
from pages.widgets.toolbar import toolbar
from pages.widgets.why import parts
from pages.widgets.why.choice import part_choice

open_page("why")
bar = toolbar()
with bar.left:
    part = part_choice()
{"proof": parts.proof, "figure_2": parts.figure_2, "lemmas": parts.lemmas, "ratios": parts.ratios}[part](bar)
