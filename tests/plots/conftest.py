import sys

import pytest

from databases import ROOT, Database

sys.path.insert(0, str(ROOT / "plots"))


@pytest.fixture
def database(tmp_path):
    made = Database(tmp_path / "results.db")
    yield made
    made.connection.close()
