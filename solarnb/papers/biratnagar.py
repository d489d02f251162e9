"""Shrestha, Pandey, Joshi and Poudyal, BIBECHANA 18(1), doi 10.3126/bibechana.v18i1.29689."""

from functools import partial

import numpy as np
import pandas as pd

from ..checks import Floats
from ..models.scores import statistics
from ..stations.station import Station
from .formulas import MJ_PER_KWH, ephemeris_h0, estimate, geometry, leap_year_means, letters, polynomial, statistic
from .ledger import SLIP, USED_UP, Ledger, Reading
from .printed import Formula, as_printed, table

LATITUDE = 26.5


def station() -> Station:
    """Table 1, with its printed H0 and day length. The radiation is NASA's satellite estimate."""
    one = table("biratnagar_1")
    return Station(one[["radiation", "sunshine"]], LATITUDE, "Biratnagar", h0=one["h0"], day_length=one["day_length"])


def _second_h0() -> Floats:
    """The unprinted H0 behind Table 3, in MJ/m²/day: its first column divided by K, to 0.01 kWh/m²/day."""
    one = table("biratnagar_1")
    k = 0.29 + 0.56 * one["sunshine"] / one["day_length"]
    kwh = table("biratnagar_3")["biratnagar"] / k / MJ_PER_KWH
    return MJ_PER_KWH * kwh.round(2).to_numpy()


def _table_1(book: Ledger) -> None:
    one = as_printed("biratnagar_1")
    for label, column in {"H0": "h0", "day length": "day_length"}.items():
        leap = Reading("The means are over a leap year's days.", partial(leap_year_means, column))
        book.check(f"Table 1 {label}", one[column], geometry(column, "mean"), str(LATITUDE), reading=leap)
    book.check("Table 1 K", one["K"], np.divide, one["radiation"], one["h0"])
    book.check("Table 1 s", one["s"], np.divide, one["sunshine"], one["day_length"])


def _table_3(book: Ledger) -> None:
    """Table 3, and the coefficients, which rest on the same H0."""
    one = as_printed("biratnagar_1")
    table_1 = [one["h0"], one["sunshine"], one["day_length"]]
    three = as_printed("biratnagar_3")
    other_h0 = _second_h0()
    gap = np.abs(other_h0 - ephemeris_h0(LATITUDE)).max()
    note = f"A second, unprinted H0. It is within {gap:.2f} MJ/m²/day of an ephemeris, and is probably NASA's."

    def check(item: str, printed: pd.Series, formula: Formula, *inputs: pd.Series) -> None:
        """Check `formula(*inputs, H0, s)` with each H0."""

        def with_printed_h0(h0: Floats, hours: Floats, length: Floats, *rest: Floats) -> Floats:
            return np.asarray(formula(*rest, h0, hours / length))

        reading = Reading(note, lambda _, *rest: with_printed_h0(other_h0, *rest), inferred=12)
        book.check(item, printed, with_printed_h0, *table_1, *inputs, reading=reading)

    book.no_inputs("Table 3 biratnagar", three["biratnagar"], "We inferred the second H0 from it.", cause=USED_UP)
    for model in three.columns.drop("biratnagar"):
        check(f"Table 3 {model}", three[model], estimate(model, LATITUDE))
    check("Table 2", letters("0.29", "0.56"), polynomial(1), one["radiation"])


def _table_2(book: Ledger) -> None:
    two = as_printed("biratnagar_2")
    three = as_printed("biratnagar_3")
    h = as_printed("biratnagar_1")["radiation"]

    def sizes(name: str) -> Formula:
        return lambda h, *estimates: [abs(statistics(estimated, h)[name]) for estimated in estimates]

    # The text says that the signs of the errors are dropped, which would make its MPE our MAPE.
    signed = Reading("The sign was dropped after averaging, not before.", sizes("mpe"), SLIP)
    book.check("Table 2 mpe", two["mpe"], sizes("mape"), h, *(three[model] for model in two.index), reading=signed)
    for model, row in two.iterrows():
        for name in ("mbe", "rmse", "r"):
            book.check(f"Table 2 {name}, {model}", row[name], statistic(name), three[model], h)


CHECKS = (_table_1, _table_3, _table_2)
