"""Each paper's tables, its data as a Station, and its audit: a file for each paper.
`ledger` gives the verdicts, and `formulas` holds the ways of calculating, stated or recovered."""

import pandas as pd

from ..checks import choice
from ..stations.station import Station
from . import bangladesh_stations, biratnagar, dhaka, karachi, six_zones
from .ledger import DAMAGE, USED_UP, VERDICTS, Ledger
from .printed import table

__all__ = ["audit", "bangladesh_stations", "example", "six_zones", "table", "tally"]

PAPERS = {
    "dhaka": dhaka,
    "karachi": karachi,
    "bangladesh_stations": bangladesh_stations,
    "six_zones": six_zones,
    "biratnagar": biratnagar,
}


def audit(paper: str) -> pd.DataFrame:
    """A row for each derived number that a paper prints, in the paper's own units and signs.

    item, printed, computed: which number it is, its value in the paper, and ours.
    tolerance: what the printed rounding of the number and of its inputs allows.
    verdict: "reproduced" within it; "explained" if within it under the reading in the note, which must fit most of
        its column; "differs"; or "no inputs" if we have no way to test it.
    note: the reason, in words. A reading is our inference, not the authors' statement.
    cause: "convention" (a way of calculating that the paper does not state), "slip", "damage" (in our copy only),
        "used up" (we inferred an input from this number, so it is no evidence), or "".
    inferred: how many values inferred from the paper's own results an agreement rests on.
    """
    book = Ledger()
    for check in PAPERS[choice("paper", paper, PAPERS)].CHECKS:
        check(book)
    return book.table()


def tally(rows: pd.DataFrame) -> pd.DataFrame:
    """An audit's verdicts, counted for each part of the paper, and the median and largest gap (%) of what differs.

    The last three columns count some of the same numbers again: the agreements that rest on inferred values, the
    numbers that were used up to infer those values, and the numbers that are damaged in our copy.
    """
    part = rows["item"].str.extract(r"^(Table \d+|Eq\. \d+|\w+)", expand=False)
    counts = pd.crosstab(part, rows["verdict"])
    counts = counts.reindex(index=part.unique(), columns=VERDICTS, fill_value=0)

    gap = 100 * (rows["computed"] / rows["printed"] - 1).abs()
    gaps = gap.where(rows["verdict"] == "differs").groupby(part)
    for label, size in {"median gap %": gaps.median(), "largest gap %": gaps.max()}.items():
        counts[label] = size.round(1).astype(object).where(size.notna(), "")  # blank where nothing differs

    if {"cause", "inferred"} <= set(rows):  # a reader may have kept only the first columns
        counts["on inferred values"] = (rows["inferred"] > 0).groupby(part).sum()
        counts["used up"] = (rows["cause"] == USED_UP).groupby(part).sum()
        counts["damaged"] = (rows["cause"] == DAMAGE).groupby(part).sum()
    return counts.rename_axis(index=None, columns=None)


def example(name: str, place: str | None = None) -> Station:
    """A paper's own data, with the H0 that it prints; or "hong_kong", thirty years of measured monthly means.

    `place` picks one of the stations of "bangladesh_stations" or the zones of "six_zones"; Dhaka by default.
    """
    name = choice("example", name, [*PAPERS, "hong_kong"])
    if name in ("bangladesh_stations", "six_zones"):
        return PAPERS[name].station(place or "Dhaka")
    if place is not None:
        raise ValueError(f"{name} has only one place; leave out place={place!r}.")
    if name != "hong_kong":
        return PAPERS[name].station()
    months = table("hong_kong_monthly")
    return Station(months.set_axis(pd.PeriodIndex(months.index, freq="M")), 22.31, "Hong Kong (King's Park)")
