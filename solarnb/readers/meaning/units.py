"""Settle a column's unit, and hold it against the values. One that is not stated is taken only if it has no rival."""

import re

import numpy as np
import pandas as pd

from ...checks import Floats, ratio
from ...stations import signature
from ...stations.units import COLUMNS, DAYLIGHT_MEAN, Unit
from .. import names
from ..messages import Log, Question, ReadError, counted
from ..words import fold
from . import spellings
from .column import Column
from .context import Context

COMPANION = {"diffuse": "radiation", "tmin": "tmax", "tmax": "tmin"}  # these share a unit
ABOVE_THE_SUN = 1410  # W/m², which only the edge of a cloud gives, for moments
CLEAREST = 0.85  # the clearness index that hardly any day passes


def known(column: Column) -> tuple[Unit, str] | None:
    """The unit that the user, the file or the service gives, and which of them it was."""
    name = column.quantity
    context = column.context
    if name in context.options.units:
        return spellings.given(name, context.options.units[name]), "given by you"
    unit = _stated(column)
    basis = "stated in the file"
    if unit is None and column.proposal.unit and column.proposal.quantity in (name, "temperature"):
        unit = spellings.given(name, column.proposal.unit)
        basis = "usual for this column name"
        if not _usual_holds(column, unit):
            return None
    if unit is None:
        return None
    if unit.name == "W/m2" and context.service.daylight_mean and not column.days:
        return Unit(DAYLIGHT_MEAN), f"{context.service.name}'s mean is over the daylight hours"
    if unit.name == "%" and _percent_format(column):
        return Unit("fraction"), basis
    return unit, basis


def assumed(column: Column) -> Unit:
    """The unit that is known for a column, or else ours."""
    unit, _ = known(column) or (column.our_unit, "")
    return unit


def _usual_holds(column: Column, unit: Unit) -> bool:
    """A service's usual unit may be for other rows than these, or someone may have converted the values."""
    if unit.scale != 1:
        return signature.whole_numbers(column.raw)
    if unit.per != "hour":
        return not (unit.per and column.days)
    return bool(column.days) and column.misfit(unit) < signature.IMPOSSIBLE


def settle(column: Column, settled: dict[str, Unit], log: Log) -> tuple[Unit, str]:
    """A column's unit and how it is known, given the units `settled` for the table's other quantities."""
    name = column.quantity
    companion = COMPANION.get(name, "")
    found = known(column)
    if found is None:
        _refuse_unknown(column)
        shared = settled.get(companion)
        if name == "tmax" and companion in column.context.options.units:  # tmin is settled only later
            shared = spellings.given(name, column.context.options.units[companion])
        found = (shared, "the same as its companion column") if shared else None
    unit, basis = found or (_infer(column, settled, log), "inferred from the values")
    if column.daily and unit.per == "month":
        raise ReadError("", _which(column, f"The unit of {name} is given as {unit}, but the rows are days."))
    if not log.is_open(name, companion):
        _hold_against_values(column, unit, log)
    return column.for_period(unit), basis


def _percent_format(column: Column) -> bool:
    """A spreadsheet stores 45 % as 0.45."""
    return bool(column.context.records.table.sheet) and column.raw[column.sure].max(initial=0) <= 1


def _stated(column: Column) -> Unit | None:
    name = column.quantity
    field = column.field
    # A column called H or K is not in hours or kelvin, and FLUXNET's TA_F is not in °F.
    only_a_code = len(field.label) == 1 or field.label in column.context.service.own_codes
    label = "" if only_a_code else field.label
    below = field.description if len(field.description) > 12 else f"({field.description})"
    return spellings.find(name, f"({_in_cells(column)}) {below} {label}") or _in_notes(name, column.context.lines)


def _in_cells(column: Column) -> str:
    """The unit that is written after the values. A letter after only a few of them is a flag."""
    suffixes = column.numbers.suffixes
    are_units = [suffix for suffix in suffixes if spellings.find(column.quantity, suffix)]
    if len({spellings.find(column.quantity, suffix) for suffix in are_units}) > 1:
        raise ReadError(f"{column.label!r} mixes the units {sorted(are_units)}. Give it one unit, in the header.")
    with_unit = sum(suffixes[suffix] for suffix in are_units)
    not_zero = np.sum(np.abs(column.numbers.values) > 0)
    if not are_units or with_unit <= not_zero / 2:
        return ""
    only_on_codes = with_unit <= np.sum(column.numbers.values <= -99)
    return "" if only_on_codes else are_units[0]


def _in_notes(name: str, lines: list[str]) -> Unit | None:
    """A note such as "Temperature in °F, rain in inches" gives each clause to the quantity that it names."""
    subject = "temp" if name in ("tmax", "tmin") else names.PHRASES[name][0]
    clauses = [part for line in lines for part in re.split(r"[;,]\s|\s\s(?=[^\W\d]{4})|\band\b", fold(line))]
    stated = set()
    for clause in clauses:
        is_a_measure = re.search(r"[=<]|\d ?(cm|h)", clause.replace("0.1", ""))  # such as "temperature at 5 cm"
        if re.search(subject, clause) and not is_a_measure:
            stated.add(spellings.find(name, clause))
    stated.discard(None)
    if not stated and name == "radiation":  # its units belong to nothing else
        stated = {spellings.find(name, clause) for clause in clauses} - {None}
    return stated.pop() if len(stated) == 1 else None


def _refuse_unknown(column: Column) -> None:
    written = re.search(r"[(\[]([^)\]]*[^\W\d]/(?!d|mo)[^\W\d][^)\]]*)", column.label)
    if written and ":" not in written[1]:  # "S/N: 1234" is a serial number
        choices = spellings.menu(column.quantity)
        text = f"The unit {written[1]!r} of {column.label!r} is not known. Convert it to one of: {', '.join(choices)}."
        raise ReadError("", Question(text, "units", column.quantity, tuple(choices)))


def _which(column: Column, opening: str) -> Question:
    """Ask for the unit, with the mean that each possible one would give."""
    name = column.quantity
    possible = column.possible_units(2 * signature.LIKELY)
    values = f"At latitude {column.context.latitude:g}, the values of {column.context.shown(column.field)}"
    if not possible:
        text = f"{values} fit no usual unit. Check the latitude and its sign; then give the unit, or another column."
        return Question(f"{opening} {text}", "units", name, tuple(spellings.menu(name)))
    means = []
    for unit in possible:
        ours = pd.Series(column.in_ours(unit))
        bright = (ours > CLEAREST * column.sun["h0"]).sum() if name == "radiation" else 0
        against = f", but a clearness index above {CLEAREST} in {counted(bright, 'row')}" if bright else ""
        means.append(f"{unit} (a mean of {ours.mean():.3g} {COLUMNS[name]}{against})")
    text = f"{opening} {values} could be in {' or '.join(means)}."
    return Question(text, "units", name, tuple(map(str, possible)))


def _infer(column: Column, settled: dict[str, Unit], log: Log) -> Unit:
    """The unit that has no rival; or else a question."""
    name = column.quantity
    values = column.raw[column.sure]
    if not values.any():
        return column.our_unit
    # Beside temperatures that are not in plain °C or K, rain need not be in mm.
    temperature = settled.get("tmax") or settled.get("tmin") or Unit("°C")
    asked = any(question.argument == "units" and question.quantity in ("tmax", "tmin") for question in log.questions)
    odd_company = name == "rain" and (asked or temperature.name == "°F" or temperature.scale != 1)
    several_periods = column.proposal.unit.endswith(("/hour", "/day"))  # its service uses both
    unit, sure = (None, False) if odd_company or several_periods else _without_rival(column, values)
    opening = f"The unit of {name} is not stated."
    if unit is None:
        log.ask(_which(column, opening))
    elif not sure:
        rivals = [other for other in column.possible_units() if other not in (unit, Unit(unit.name))]
        others = f"; it could also be {' or '.join(map(str, rivals))}" if rivals else ""
        log.doubt(f"{opening} {column.label!r} was read as {unit}{others}. Check that (units=).")
    return unit or column.our_unit


def _without_rival(column: Column, values: Floats) -> tuple[Unit | None, bool]:
    """The unit that can be taken unasked, if any, and whether that is sure enough to need no warning."""
    name = column.quantity
    if name in ("tmax", "tmin"):
        return Unit("°C") if _is_celsius(column, values) else None, True
    if name == "rain":
        return _rain(column, values)
    if name == "cloud":
        return _cloud(values)
    if column.days:
        return _sunlight_of_hours(column)
    if name == "sunshine":
        return _sunshine(column, values)
    return _radiation(column, values)


def _top(values: Floats) -> float:
    return float(np.quantile(values, 0.95, method="lower"))


def _radiation(column: Column, values: Floats) -> tuple[Unit | None, bool]:
    h0 = column.sun["h0"][column.sure]
    k = np.median(ratio(values, h0)[values != 0])
    if column.quantity == "diffuse":
        k *= 2
    too_much_for_kwh = np.mean(3.6 * values > h0) > 0.05
    if k <= 1 and (k >= 0.22 or too_much_for_kwh):
        return Unit("MJ/m2", per="day"), True
    long_enough = len(values) >= 28 or not column.daily  # a few dull days look the same
    seldom_too_bright = np.mean(3.6 * values > CLEAREST * h0) < 0.01
    if 0.3 <= 3.6 * k <= 0.8 and long_enough and seldom_too_bright:
        return Unit("kWh/m2", per="day"), False
    return None, False


def _sunlight_of_hours(column: Column) -> tuple[Unit | None, bool]:
    ours = column.our_unit
    likely = set(column.usual_units())
    if column.misfit(ours) == signature.IMPOSSIBLE or (likely and ours not in likely):
        return None, False
    if np.mean(column.raw[column.sure] > ABOVE_THE_SUN) > 0.01:  # as photons are
        return None, False
    same_for_hours = Unit("Wh/m2") if column.days and column.days.stamps.step == 3600 else ours
    return ours, column.quantity == "sunshine" or likely <= {ours, same_for_hours}


def _sunshine(column: Column, values: Floats) -> tuple[Unit | None, bool]:
    day_length = column.sun["day_length"][column.sure]
    too_long = np.mean(values > day_length + 1)
    could_be_a_share = _top(values) <= 1 and len(values) >= 12
    if too_long <= 0.5 and _top(values) <= 24 and not could_be_a_share:
        return Unit("h", per="day"), True
    if could_be_a_share and _percent_format(column) and column.misfit(Unit("fraction")) <= signature.LIKELY:
        return Unit("fraction"), False
    within_a_month = np.mean(values <= 31 * day_length + 10) > 0.95
    if not column.daily and values.max() > 100 and within_a_month:
        return Unit("h", per="month"), False
    return None, False


def _is_celsius(column: Column, values: Floats) -> bool:
    hottest = 52 if column.quantity == "tmax" else 38
    coldest = np.quantile(values, 0.05, method="higher")
    if _top(values) > hottest or coldest < -70:
        return False
    if column.index.is_unique and column.misfit(Unit("°C")) == signature.IMPOSSIBLE:
        return False
    # A cold winter in °F passes for a mild one in °C; whole degrees beside inches give it away.
    may_be_american = signature.whole_numbers(values) or column.context.service.any_units
    return not (may_be_american and _has_inches(column.context))


def _has_inches(context: Context) -> bool:
    """Whether the table's rain is in inches, by what is said of it or else by its look."""
    for field in context.proposing("rain"):
        rain = Column(field, "rain", context)
        stated = known(rain)
        return stated[0].name == "inches" if stated else _like_inches(rain)
    return False


def _like_inches(rain: Column) -> bool:
    values = rain.raw[rain.sure]
    if rain.context.service.any_units:  # a bucket tips at 0.01 inch, or at 0.1 mm or more
        return bool(np.any((values > 0) & (values < 0.1)))
    two_decimals = not np.allclose(values, values.round(1))
    return bool(two_decimals and values.max() < 10 and not rain.days)


def _rain(column: Column, values: Floats) -> tuple[Unit | None, bool]:
    if not column.daily:
        # A Station's own months are means in mm/day. Those have many decimals, and a gauge's totals have few.
        records = column.context.records
        like_ours = records.table.from_frame and set(records.variables()) <= COLUMNS.keys() and values.mean() < 20
        means = not np.allclose(values, values.round(2))
        if like_ours and (means or values.max() <= 40):
            return Unit("mm", per="day"), means and isinstance(column.index, pd.PeriodIndex)
        return Unit("mm") if values.max() > 40 else None, True
    like_tenths = values.mean() > 8 and signature.whole_numbers(values)
    return Unit("mm"), not like_tenths and not _like_inches(column)


def _cloud(values: Floats) -> tuple[Unit | None, bool]:
    if values.max() <= 1:
        return Unit("fraction"), True
    if 10 < _top(values) <= 100:
        return Unit("%"), True
    if 9 < values.max() <= 10:
        return Unit("tenths"), False
    if len(values) >= 100 and 6 <= values.max() <= 8:  # a long record in tenths would nearly always pass 8
        return Unit("oktas"), False
    return None, False


def _hold_against_values(column: Column, unit: Unit, log: Log) -> None:
    """Warn if the values cannot be in this unit. It stands all the same, since the fault may be the sensor's."""
    name = column.quantity
    values = column.in_ours(unit)
    opening = f"With {column.label!r} read as {column.for_period(unit)},"
    if name == "rain" and not column.daily:
        wet = values[values > 0]
        if wet.size and (wet.mean() > 40 or (wet.max() < 0.8 and not unit.per)):
            log.doubt(
                f"{opening} rain comes to {wet.mean():.2g} mm a day. Check its unit, and whether the values are "
                "totals (mm/month) or daily means (mm/day) (units=)."
            )
    elif signature.misfit(name, values, column.setting) == signature.IMPOSSIBLE:
        # With hours, so many units fit that one would hide a logger's wrong multiplier.
        others = [] if column.days else column.possible_units()
        fitting = " or ".join(map(str, others)).replace("m2", "m²")
        log.doubt(
            f"{opening} {signature.objection(name, values, column.setting)} That unit was kept. The fault may lie in "
            "the sensor or its multiplier, in the latitude or its sign, or in the unit"
            + (f": such values would fit {fitting}." if fitting else ".")
        )
