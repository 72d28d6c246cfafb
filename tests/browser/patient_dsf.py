"""`dsf`, with experiments that hold after their smallest graphs, so that Stop is sure to find one running."""

from dsf_core import experiments
from dsf_core.cli import main
from tests.jobs import tasks

experiments.run_trial = tasks.smallest_trials_only
main()
