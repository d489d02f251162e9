"""The Dhaka paper: International Journal of Research in Engineering and Technology 2(11), November 2013."""

import numpy as np

from ..checks import Floats
from ..stations.station import Station
from .formulas import estimate, geometry, letters, nasa_h0, polynomial, statistic, sunset_angle, textbook_h0
from .ledger import DAMAGE, NOT_FOUND, SLIP, USED_UP, Ledger, Reading
from .printed import as_printed, table, values

LATITUDE = 23.71  # not in our copy: the six-zone paper's value for Dhaka, which fits the printed sunset angles
FRERE_MAY = 20.36  # what Table 3's reading gives where our copy has 20.86

# Cells of Table 1 whose digits are whole in our copy: what is lost, and the factor that this puts on the number.
LOST_MARKS = {
    ("rietveld", "mbe_percent"): ("Our copy has lost the minus sign.", -1),
    ("rietveld", "rmse_percent"): ("Our copy has lost the decimal point.", 10),
    ("fagbenle", "mbe_percent"): ("Our copy has lost the minus sign and the decimal point.", -100),
}
TABLE_1_NOTES = {
    ("glover-mcculloch", "rmse_percent"): "It disagrees with the SEE beside it. Our copy may be damaged here.",
    ("dhaka", "r"): "The abstract has 87 %. Our copy is probably damaged here, as in most of this column.",
}


def station() -> Station:
    """Table 2, with its printed H0 and day length. The radiation is NASA's satellite estimate, as notebook 1 shows."""
    two = table("dhaka_2")
    frame = two[["radiation"]].assign(sunshine=two["s"] * two["day_length"])
    return Station(frame, LATITUDE, "Dhaka", h0=two["h0"], day_length=two["day_length"])


def _table_2(book: Ledger) -> None:
    two = as_printed("dhaka_2")
    h, h0, s = two["radiation"], two["h0"], two["s"]

    book.check("Table 2 day length", two["day_length"], lambda angle: angle * 2 / 15, two["sunset_hour_angle"])
    sunset = geometry("sunset_hour_angle", "klein")
    short = Reading("Declinations rounded to 0.1°.", sunset_angle)
    book.check("Table 2 sunset angle", two["sunset_hour_angle"], sunset, str(LATITUDE), reading=short)
    ephemeris = nasa_h0(LATITUDE)
    nasa = Reading("H0 is probably NASA's: an ephemeris at 23.5°, to 0.01 kWh/m²/day.", lambda _: ephemeris)
    book.check("Table 2 H0", h0, geometry("h0", "klein"), str(LATITUDE), reading=nasa)
    book.check("Table 2 K", two["K"], np.divide, h, h0)
    book.no_inputs("Table 2 s", s, "Sunshine hours are not printed.")

    restored = (USED_UP, "Our copy's s is damaged in January and September. We restored it from these two estimates.")
    line = estimate("dhaka", LATITUDE)
    book.check("Table 2 estimate", two["estimated"], line, h0, s, set_aside={1: restored, 9: restored})
    book.check("Eq. 6", letters("0.23", "0.57"), polynomial(1), h, h0, s, inferred=2)


def _table_3(book: Ledger) -> None:
    two = as_printed("dhaka_2")
    three = as_printed("dhaka_3")

    # Table 3 has an H0 and an s of its own. Rietveld's line gives that s, and the other five columns test it.
    h0 = textbook_h0(LATITUDE)
    rietveld_k = values(three["rietveld"]) / h0
    s = ((rietveld_k - 0.18) / 0.62).round(2)
    book.no_inputs("Table 3 rietveld", three["rietveld"], "We inferred Table 3's twelve s from it.", cause=USED_UP)

    def check(model: str, radiation: Floats, note: str, inferred: int, set_aside: dict | None = None) -> None:
        stated = estimate(model, LATITUDE)
        reading = Reading(note, lambda *_: radiation, inferred=inferred)
        book.check(f"Table 3 {model}", three[model], stated, two["h0"], two["s"], reading=reading, set_aside=set_aside)

    note = "The textbook H0 and a slightly different s, not those of Table 2."
    for model in ("fagbenle", "bahel-printed", "turton"):
        check(model, np.asarray(estimate(model, LATITUDE)(h0, s)), note, inferred=12)
    check("glover-mcculloch", h0 * (0.27 + 0.52 * s), f"{note} Glover's a is 0.27, as in Table 1.", inferred=12)

    constants = (USED_UP, "Frère's two constants were inferred from this column, so two cells are no test.")
    may = (DAMAGE, f"Our copy has 20.86. Table 1's scores follow from {FRERE_MAY}.")
    note = f"{note} Frère's a and b stay at 0.27 and 0.45, their values for s = 0.5."
    check("frere", h0 * (0.27 + 0.45 * s), note, inferred=14, set_aside={4: constants, 7: constants, 5: may})


def _table_1(book: Ledger) -> None:
    two = as_printed("dhaka_2")
    estimates = as_printed("dhaka_3").assign(dhaka=two["estimated"])

    book.check("Table 1 a, glover-mcculloch", "0.27", lambda phi: 0.29 * np.cos(np.radians(phi)), str(LATITUDE))
    for model, row in as_printed("dhaka_1").iterrows():
        for name, printed in row.items():
            item = f"Table 1 {name}, {model}"
            if printed.startswith("."):
                book.no_inputs(item, printed, "Our copy has lost the start of the number.", cause=DAMAGE)
                continue
            note = TABLE_1_NOTES.get((model, name), NOT_FOUND)
            damage = _damage(model, name)
            book.check(item, printed, statistic(name), estimates[model], two["radiation"], reading=damage, note=note)


def _damage(model: str, name: str) -> Reading | None:
    """What our copy has done to one cell of Table 1, if anything."""
    if (model, name) in LOST_MARKS:
        note, factor = LOST_MARKS[model, name]
        return Reading(note, statistic(name, factor), DAMAGE)
    if model != "frere":
        return None

    mend = np.zeros(12)
    mend[4] = FRERE_MAY - table("dhaka_3").at[5, "frere"]
    score = statistic(name)
    note = f"Frère's May is probably {FRERE_MAY}, where our copy has 20.86."
    if name == "mbe_percent":
        score = statistic(name, -1)
        note += " The minus sign is lost too."
    return Reading(note, lambda estimated, h: score(estimated + mend, h), DAMAGE, inferred=1)


def _text(book: Ledger) -> None:
    two = as_printed("dhaka_2")

    def r_of_k_and_s(h: Floats, h0: Floats, s: Floats, estimated: Floats) -> float:
        return 100 * np.corrcoef(h / h0, s)[0, 1]

    def r_of_radiation(h: Floats, h0: Floats, s: Floats, estimated: Floats) -> float:
        return 100 * np.corrcoef(estimated, h)[0, 1]

    inputs = [two[column] for column in ("radiation", "h0", "s", "estimated")]
    other_r = Reading("It is r between estimated and given H.", r_of_radiation, SLIP)
    book.check("Abstract r of K and s (%)", "87", r_of_k_and_s, *inputs, reading=other_r)
    book.check("Abstract determination (%)", "75.7", lambda r: r**2 / 100, "87")
    for name, printed in {"mbe_percent": "2.4", "rmse_percent": "10.4"}.items():
        note = "The text disagrees with Table 1, which reproduces."
        book.check(f"Text {name}, dhaka", printed, statistic(name), two["estimated"], two["radiation"], note=note)


CHECKS = (_table_2, _table_3, _table_1, _text)
