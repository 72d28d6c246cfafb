import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support", "tests.view.decks")

from tests.support import DATA, ROOT, missing  # noqa: E402

# What takes a browser, a server or an install.
NOT_QUICK = [ROOT / "tests" / part for part in ("browser", "test_install.py", "cli/test_app.py")]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="Leave out browsers, servers and installs.")


def pytest_ignore_collect(collection_path, config):
    return (config.getoption("quick") and collection_path in NOT_QUICK) or None


def pytest_runtest_setup(item):
    if item.get_closest_marker("needs_data") and not DATA.is_dir():
        missing(f"the public data is not in {DATA}; docs/contributing.md says where to get it")
