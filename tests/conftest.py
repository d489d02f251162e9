import compileall
import gc
import os
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import settings
from playwright.sync_api import expect

import solarnb as snb
from tools.browser import CHROMIUM, lab

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")

# The workers fill the cores already. They and their kernels inherit this.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "notebooks" / "py"


def pytest_configure():
    """Some fifty kernels and servers import the package. Where Python keeps no bytecode, each would compile it."""
    compileall.compile_dir(ROOT / "solarnb", quiet=2)


def pytest_collection_finish():
    """The libraries' objects live to the end, and searching them for garbage took an eighth of the time."""
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_collection_modifyitems(items):
    """A notebook saved from JupyterLab holds each figure as HTML too, which nbval would look for and not find."""
    for notebook in {item.parent for item in items if hasattr(item.parent, "skip_compare")}:
        notebook.skip_compare += ("text/html",)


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


@pytest.fixture(scope="session")
def jupyter(tmp_path_factory):
    """A real JupyterLab on a copy of the notebooks, and a real Chromium."""
    if not CHROMIUM:
        unavailable("the browser tests need Chromium or Chrome")
    expect.set_options(timeout=30_000)
    with lab(tmp_path_factory.mktemp("lab")) as running:
        yield running


def run_notebook(notebook, until, **lines):
    """Run the cells above the heading `until`, with each named variable's line changed. Return the variables."""
    text = next(SOURCES.glob(f"{notebook}_*.py")).read_text(encoding="utf-8")
    text = text[: text.index(f"\n# ## {until}\n")]
    for name in lines:
        text, count = re.subn(rf"(?m)^{name} = .*$", f"{name} = given[{name!r}]", text)
        assert count == 1
    made = {"given": lines}
    exec(text, made)
    return made


def synthetic(days=1500, latitude=24, a=0.22, b=0.52, noise=0.03, seed=1):
    """Made-up days in which K = a + b s plus noise, and the other columns follow the sunshine loosely."""
    random, dates = np.random.default_rng(seed), pd.date_range("2001-01-01", periods=days)
    s = random.uniform(0.05, 0.95, days)
    tmin = 20 + random.normal(0, 3, days)
    columns = {
        "radiation": (a + b * s + random.normal(0, noise, days)) * snb.extraterrestrial(latitude, dates.day_of_year),
        "sunshine": s * snb.day_length(latitude, dates.day_of_year),
        "tmax": tmin + 3 + 8 * s + random.uniform(0, 4, days),
        "tmin": tmin,
        "rain": random.exponential(6, days) * (random.uniform(size=days) > s),
        "cloud": np.clip(1 - s + random.normal(0, 0.15, days), 0.02, 0.98),
    }
    return pd.DataFrame(columns, dates)


def one_day(date, latitude, h0=None, **values):
    return snb.Station(pd.DataFrame(values, pd.to_datetime([date])), latitude, h0=h0)
