from dsf_core.sublinear.steps import Lp
from dsf_core.view import phases, what_if
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.state import workspace
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import iteration_choice

open_page("lp")
bar = toolbar()
with bar.left:
    controls.mode_choice()
walk = bar.walk("sublinear", needs_phases=True)
frames = phases.lp_and_rounding(walk)

with bar.left:
    iteration, first_step = iteration_choice("lp_iteration", frames)
    if rounding := what_if.rounding_in(walk, iteration):
        controls.pricing_choice()
if not any(step.feasible for step in walk.steps(Lp)):
    bar.offer_classroom()

# An address may name a threshold, which opens the rounding with its dial there.
threshold = workspace().views.get("threshold")
if rounding and isinstance(threshold, int | float) and 0 <= threshold <= 1:
    bar.offer_way_back("threshold")
    show_player(walk.deck([what_if.other_threshold(walk, iteration, threshold)]), subject="what if")
else:
    show_player(walk.deck(frames), first_step=first_step)
