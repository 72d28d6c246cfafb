from tests.cli.conftest import dsf as dsf
from tests.cli.conftest import dsf_json as dsf_json
