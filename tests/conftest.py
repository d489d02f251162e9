import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parents[1]


def unavailable(reason):
    """Skip on a reader's machine, and fail where everything is meant to be present."""
    if os.environ.get("SOLARNB_REQUIRE_ALL"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def data():
    """The folder of real records, which belong to other people and are not part of the project."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        unavailable("the real station records are not at ../shared/data")
    return folder
