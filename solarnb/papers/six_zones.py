"""Datta, Chowdhury, Saha, Islam and Rahman, "Tilted And Horizontal Solar Radiation For 6 Zones In Bangladesh"."""

import numpy as np
import pandas as pd

from ..checks import Floats, choice
from ..models.choosing import fit
from ..models.literature import published
from ..models.scores import score
from ..stations.station import Station
from ..sun.diffuse import diffuse_fraction
from ..sun.geometry import MONTH_LENGTHS, monthly_geometry
from ..sun.tilt import tilted
from .formulas import day_sum, nasa_h0, sunset_angle
from .ledger import NOT_FOUND, Ledger, Reading
from .printed import as_printed, cut_loss, half_units, table, values

ALBEDO = 0.2  # the paper does not give it; this is the usual value
EQ_12_ALL_YEAR = ("Khulna", "Rajshahi", "Sylhet")
ROUNDED_K = ("Chittagong", "Barishal", "Sylhet")
FROM_ESTIMATES = "It seems to start from the line's estimates of H, which are not printed, and not from Table 3's H."
TABLE_4_NOTES = {
    "Dhaka": "Cause not found. A tilt near 29° would come closer, but not to the last digit.",
    "Rajshahi": FROM_ESTIMATES,
    "Sylhet": FROM_ESTIMATES,
}


def station(zone: str = "Dhaka") -> Station:
    """Table 3's global and diffuse radiation, with the BMD's mean sunshine for 2003-2010, which the paper omits.

    The radiation is NASA's satellite estimate, except at Rajshahi and Sylhet, where its source is not known.
    """
    latitudes = table("six_zones_1")["latitude"]
    zone = choice("zone", zone, list(latitudes.index))
    frame = table("bmd_six_zones").loc[zone].set_index("month")[["sunshine"]]
    frame.insert(0, "radiation", table("six_zones_3_global")[zone])
    frame.insert(1, "diffuse", table("six_zones_3_diffuse")[zone])
    sun = monthly_geometry(latitudes[zone], "klein")
    return Station(frame, latitudes[zone], zone, h0=sun["h0"], day_length=sun["day_length"])


def approach(zone: str) -> pd.Series:
    """Table 2's row with BMD sunshine: a and b refitted, and the errors of the printed a and b."""
    place = station(zone)
    estimated = published(f"six-zones-{zone}").predict(place)
    errors = score(estimated, place.data["radiation"])
    return pd.concat([fit(place, "angstrom").coefficients, errors[["r", "mpe", "mbe", "rmse"]]])


def _zones(book: Ledger) -> None:
    for zone, latitude in table("six_zones_1")["latitude"].items():
        _table_2(book, zone)
        _table_3(book, zone, latitude)
        _table_4(book, zone, latitude)


def _table_2(book: Ledger, zone: str) -> None:
    row = as_printed("six_zones_2").loc[zone]
    nearest = approach(zone)
    limit = _largest_mpe(row, table("six_zones_3_global")[zone].to_numpy())
    for name, printed in row.items():
        item = f"Table 2 {zone}, {name}"
        if name == "mpe" and float(printed) > limit:
            note = "No signed mean (eq. 11) can be so large with this MBE and RMSE; we give the limit."
            book.impossible(item, printed, limit, note)
        else:
            book.no_inputs(item, printed, "Sunshine is not printed; this is with the BMD's.", nearest[name])


def _largest_mpe(row: pd.Series, h: Floats) -> float:
    """The largest signed mean error, in %, that a row's MBE and RMSE allow: the errors then rise in step with 1/H."""
    scores = row[["mbe", "rmse"]]
    mbe, rmse = values(scores) + half_units(scores)
    scatter = np.sqrt(rmse**2 - mbe**2)
    return 100 * (mbe * np.mean(1 / h) + scatter * np.std(1 / h))


def _table_3(book: Ledger, zone: str, latitude: float) -> None:
    sun = monthly_geometry(latitude, "klein")
    book.check(
        f"Table 3 diffuse, {zone}",
        as_printed("six_zones_3_diffuse")[zone],
        lambda h: h * diffuse_fraction(h / sun["h0"], sun["sunset_hour_angle"]),
        as_printed("six_zones_3_global")[zone],
        reading=_diffuse_reading(zone, latitude),
    )


def _diffuse_reading(zone: str, latitude: float) -> Reading:
    """How one zone's diffuse radiation seems to have been worked out. The zones were not all done alike."""
    h0 = nasa_h0(latitude)
    sunset = sunset_angle(latitude)
    steps = ["NASA's H0"]
    if zone == "Dhaka":
        older = table("dhaka_2")
        diffuse = older["estimated"] * diffuse_fraction(older["radiation"] / h0, sunset)
        return Reading("The diffuse fraction multiplies the Dhaka paper's estimate of H.", lambda _: diffuse)

    k = table("six_zones_3_global")[zone] / h0
    if zone in ROUNDED_K:
        k = k.round(2)
        steps.append("K to two decimals")
    if zone in EQ_12_ALL_YEAR:
        sunset = np.zeros(12)
        steps.append("eq. 12 all year")
    share = diffuse_fraction(k, sunset)
    return Reading(f"{', '.join(steps)}, and digits cut off.", lambda h: h * share, cut=True)


def _table_4(book: Ledger, zone: str, latitude: float) -> None:
    def literally(h: Floats, diffuse: Floats) -> Floats:
        """Eqs. 6 to 8 at tilt = latitude, where the panel is parallel to flat ground at the equator."""
        sunset = np.minimum(sunset_angle(latitude), 90)
        beam_ratio = day_sum(0, sunset) / day_sum(latitude, sunset)
        sky_view = (1 + np.cos(np.radians(latitude))) / 2
        return (h - diffuse) * beam_ratio + diffuse * sky_view + h * ALBEDO * (1 - sky_view)

    note = "The panel's sunset angle above and below the line in eq. 7, declinations to 0.1°, and digits cut off."
    book.check(
        f"Table 4 {zone}",
        as_printed("six_zones_4")[zone],
        lambda h, diffuse: tilted(h, latitude, latitude, albedo=ALBEDO, diffuse=diffuse)["total"],
        as_printed("six_zones_3_global")[zone],
        as_printed("six_zones_3_diffuse")[zone],
        reading=None if zone in TABLE_4_NOTES else Reading(note, literally, cut=True),
        note=TABLE_4_NOTES.get(zone, NOT_FOUND),
    )


def _annual_totals(book: Ledger) -> None:
    totals = as_printed("six_zones_4_annual")["total"]
    columns = [as_printed("six_zones_4")[zone] for zone in totals.index]
    losses = np.array([cut_loss(column) for column in columns])
    uncut = Reading(
        "The months were added before their digits were cut off.",
        lambda *months: (np.array(months) + losses) @ MONTH_LENGTHS,
    )
    book.check("Table 4 annual total", totals, lambda *months: months @ MONTH_LENGTHS, *columns, reading=uncut)


CHECKS = (_zones, _annual_totals)
