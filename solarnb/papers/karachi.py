"""Ahmad and Ulfat (2004), Turkish Journal of Physics 28(5)."""

import numpy as np

from ..checks import Floats
from ..stations.station import Station
from ..sun.geometry import monthly_geometry
from .formulas import estimate, geometry, letters, polynomial, statistic
from .ledger import SLIP, Ledger, Reading
from .printed import as_printed, table

LATITUDE = 24.9


def station() -> Station:
    """Table 1, with its printed H0. Only n/N is printed, so the hours of sunshine use N on Klein's days."""
    one = table("karachi_1")
    length = monthly_geometry(LATITUDE, "klein")["day_length"]
    frame = one[["radiation"]].assign(sunshine=one["s"] * length)
    return Station(frame, LATITUDE, "Karachi", h0=one["h0"], day_length=length)


def _table_1(book: Ledger) -> None:
    one = as_printed("karachi_1")
    h, h0, s = one["radiation"], one["h0"], one["s"]

    older = Reading("Klein's days and 1353 W/m², where the text says the 15th.", geometry("h0", "klein", 1353))
    # The paper gives 24° 54', which is sharper than "24.9".
    book.check("Table 1 H0", h0, geometry("h0", "mid"), "24.90", reading=older)
    cut = Reading("Digits cut off, not rounded.", np.divide, cut=True)
    book.check("Table 1 K", one["K"], np.divide, h, h0, reading=cut)
    book.no_inputs("Table 1 s", s, "Sunshine hours are not printed.")
    book.check("Eq. 10", letters("0.324", "0.405"), polynomial(1), h, h0, s)
    book.check("Eq. 11", letters("0.348", "0.320", "0.070"), polynomial(2), h, h0, s)


def _table_2(book: Ledger) -> None:
    one = as_printed("karachi_1")
    two = as_printed("karachi_2").drop(columns="radiation")
    for model, printed in two.items():
        formula = estimate(model, LATITUDE)
        reading = None
        if model == "bahel":
            reading = Reading("-0.61 s², where eq. 8 prints +0.61.", formula, SLIP)
            formula = estimate("bahel-printed", LATITUDE)
        book.check(f"Table 2 {model}", printed, formula, one["h0"], one["s"], reading=reading)


def _percent(estimated: Floats, measured: Floats) -> Floats:
    """The paper's percentage error, whose sign is the opposite of its MBE's."""
    return 100 * (measured - estimated) / measured


def _table_3(book: Ledger) -> None:
    two = as_printed("karachi_2")
    summary = as_printed("karachi_3_statistics")
    h = two["radiation"]
    flipped = Reading("The sign is flipped.", lambda estimated, measured: -_percent(estimated, measured), SLIP)

    for model, errors in as_printed("karachi_3").items():
        item = f"Table 3 % error, {model}"
        for month in errors.index:  # one at a time, because the flipped sign belongs to one cell
            reading = flipped if (model, month) == ("karachi", 9) else None
            book.check(item, errors[[month]], _percent, two.at[month, model], h[month], reading=reading)
        for name, printed in summary.loc[model].dropna().items():
            if name == "r_squared":
                book.check(f"Table 3 {name}, {model}", printed, np.square, summary.at[model, "r"])
            else:
                book.check(f"Table 3 {name}, {model}", printed, statistic(name), two[model], h)


def _text(book: Ledger) -> None:
    two = as_printed("karachi_2")
    note = "The text disagrees with the tables."

    def largest_error(estimated: Floats, measured: Floats) -> float:
        return np.abs(_percent(estimated, measured)).max()

    book.check("Text lowest s", "0.391", np.min, as_printed("karachi_1")["s"], note=note)
    for model, printed in {"rietveld": "11.05", "glover-mcculloch": "8.28", "bahel": "13.2"}.items():
        book.check(f"Text largest % error, {model}", printed, largest_error, two[model], two["radiation"], note=note)


CHECKS = (_table_1, _table_2, _table_3, _text)
