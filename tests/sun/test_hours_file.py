import csv
import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from solarnb.stations.export import hours_to_csv
from solarnb.sun.hours import hourly

STORED = Path(__file__).with_name("hours_format_1.csv")  # made-up numbers


def read(file):
    """As docs/panels.md tells the reader to."""
    table = pd.read_csv(file, skiprows=8, index_col="time")
    table.index = pd.to_datetime(table.index, utc=True)
    table.columns = ["ghi", "dni", "dhi"]
    return table


def test_pandas_reads_back_a_gap_and_a_repeated_hour(tmp_path):
    radiation = pd.Series([6, 7, np.nan], pd.date_range("2019-10-26", periods=3))
    hours = hourly(radiation, 49.5, 8.6, "Europe/Berlin")
    file = tmp_path / "hours.csv"
    file.write_text(hours_to_csv(hours, 49.5, 8.6, "Mannheim"), encoding="utf-8-sig")
    table = read(file)
    assert list(table.index) == list(hours.index.tz_convert("UTC"))
    np.testing.assert_allclose(table, hours, atol=0.05)


def test_format_1_is_written_as_it_is_stored():
    hours = read(STORED).tz_convert("Asia/Kathmandu")
    stored = STORED.read_text(encoding="utf-8")
    # The last note is prose, and its wording is no part of the format.
    expected = stored.replace(": right for energy, wrong for flicker", ", so they miss flicker")
    assert hours_to_csv(hours, 26.48, 87.27, "Birātnagar", "made up") == expected


def test_a_users_text_stays_text_on_one_line():
    text = hours_to_csv(read(STORED), -33, -70, '=HYPERLINK("x"),\n1', "@SUM(A1)")
    rows = list(csv.reader(io.StringIO(text)))
    assert rows[1] == ["# station", '\'=HYPERLINK("x"), 1']
    assert rows[5] == ["# daily totals", "'@SUM(A1)"]
    assert len(read(io.StringIO(text))) == 3


@pytest.mark.parametrize(("place", "wrong"), [((91, 0), "latitude"), ((0, 181), "longitude")])
def test_a_place_that_is_not_on_the_earth_is_refused(place, wrong):
    with pytest.raises(ValueError, match=wrong):
        hours_to_csv(read(STORED), *place)


def test_another_table_is_refused():
    with pytest.raises(ValueError, match="times with a zone"):
        hours_to_csv(read(STORED).tz_localize(None), 0, 0)
