"""Prints what Compare, the experiments and the player make of the algorithm that was declared last."""

import json
import sys

import dsf_core
from dsf_core.algorithms import ALGORITHMS
from dsf_core.comparison import contend
from dsf_core.experiments import run_trial
from dsf_core.options import Options
from dsf_core.view.contests.compare import comparison_deck
from dsf_core.view.contests.experiments import gap_figure
from dsf_core.view.runs.walkthrough import walk_through
from tests.view.decks import assert_playable

instance = dsf_core.load(sys.argv[1])
walk = walk_through(instance, Options([*ALGORITHMS][-1]))
assert_playable(walk.deck())
deck = comparison_deck(instance, [contend(instance, name, Options()) for name in ALGORITHMS])
plot = gap_figure([run_trial("shared-bridge", 10, 0, Options())])
print(
    json.dumps({"compare": deck["frames"][-1]["title"], "plot": plot.data[-1].name, "buy": walk.select("buy")[0].title})
)
