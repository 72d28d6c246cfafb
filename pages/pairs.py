from dsf_core.sublinear.parameters import element_count
from dsf_core.sublinear.steps import Classify, Parameters, TauGuesses
from dsf_core.view import phases
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.toolbar import toolbar

open_page("pairs")
bar = toolbar()
with bar.left:
    controls.variant_choice()
    controls.mode_choice()
walk = bar.walk("sublinear", needs_phases=True)
(parameters,) = walk.steps(Parameters)

if controls.parameter_mode() == "Custom":
    with bar.left:
        controls.parameter_slider("alpha", parameters, most=element_count(parameters))
        controls.parameter_slider("ell", parameters, most=2 * walk.steps(TauGuesses)[0].lower or 1)
if len({step.good for step in walk.steps(Classify)}) == 1:
    bar.offer_classroom()
show_player(walk.deck(phases.good_and_bad_pairs(walk)))
