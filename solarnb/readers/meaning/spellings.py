"""How units are spelled, in a file or in the `units=` argument."""

import re

from ...stations.units import AMOUNTS, DAYLIGHT_MEAN, FACTORS, Unit
from ..words import BRACKETS, fold

_PER_AREA = r"[ /.·*]*(?:per )?(?:sq\w*\.? ?)?"
_DEGREES = r"(?:° ?|o|deg(?:rees?)?[ .]*|grad(?:en|os)? )?"
_RADIATION = {
    "kWh/m2": r"k ?w[ .·-]?h(?:r|ours?)?(?:m2?)?",
    "Wh/m2": r"w[ .·-]?h(?:m2?)?",
    "MJ/m2": r"m ?j(?:m2?d?)?|mega ?joules?|兆焦|мдж",
    "kJ/m2": r"k ?j(?:m2?)?|kilo ?joules?",
    "J/cm2": rf"j(?:oules?)?{_PER_AREA}cm",
    "J/m2": rf"j(?:oules?)?{_PER_AREA}m",
    "cal/cm2": r"g?cal(?:ories?|cm)?(?![ /]*m)|langleys?|ly",
    "W/m2": rf"w(?:atts?)?{_PER_AREA}m(?:et\w+)?",
    "kW/m2": rf"kw{_PER_AREA}m",
    DAYLIGHT_MEAN: rf"daylight w{_PER_AREA}m",
}
_SHARES = {"%": r"%|percent\w*|pct|procent\w*", "fraction": r"fraction|0 ?- ?1(?!\d)|n ?/ ?n"}
_TEMPERATURE = {
    "°C": rf"{_DEGREES}(?:c|celsius|centigrade)|攝氏|摄氏",
    "°F": rf"{_DEGREES}(?:f|fahrenheit)",
    "K": r"k|kelvin",
}
# For each quantity: the names of stations.units.FACTORS, each with a pattern for its spellings.
SPELLINGS = {
    "radiation": _RADIATION,
    "diffuse": _RADIATION,
    "sunshine": {
        "h": r"h|hrs?|hours?|uur|uren|std|stunden?|horas?|heures?|jam|小時|小时|時間|시간|ч",
        "min": r"min|mins|minut\w+|mn",
        "s": r"^s$|secs?|se[ck]\w?nd\w*",
        **_SHARES,
    },
    "tmax": _TEMPERATURE,
    "tmin": _TEMPERATURE,
    "rain": {
        "mm": r"mm|millimet\w+|毫米|мм|(?:kg|l)[ /]m(?!.*\bs\b)",
        "cm": r"cm",
        "inches": r"inch(?:es)?|in\.?(?=$|/| tot)|(?<=, )in(?= \()",
        "m": r"^m(?=$|/(hour|day|month)$)",
    },
    "cloud": {
        "oktas": r"o[ck]tas?|octants|eighths?|achtsten|achtel|1/8|0 ?- ?8",
        "tenths": r"tenths?|1/10|0 ?- ?10(?!\d)|10分比|成",
        **_SHARES,
    },
}
SCALE = r"(?:(?P<tenth>0?[.,]1|1/10|tenths?)|(?P<hundredth>0?[.,]01|1/100|hundredths?))(?: of(?: an?)?)? ?"
TIMES_TEN = re.compile(r"\btenths\b|(?:[x×*] ?10|10 ?[x×*])(?![\d^])")
POWER_OF_TEN = re.compile(r"(?<![\d/.])(?P<base>10+)(?:\^(?P<exponent>\d))? ?k?[jw]")  # as in 10^6 J/m2
TWO_UNITS = re.compile(r"(°[cf]|\bmm|\binches) ?\((°[cf]|mm|in|inches)\)")
PERIODS = {
    "month": r"(/ ?|per |a )mo(nth|n)?\b|monthly (total|sum)",
    "day": r"(/ ?|per |a )(d|j|day|dia|tag|jour)\b|\bd(ay)?\^?-1|(mean|average) daily|daily (mean|av)",
    "hour": r"(^m|mm|in|inch|inches|m\^?2|mj|ly)( ?/ ?| per )(h|hr|hour)\b|\bhr?\^?-1",
    "minute": r"(mm|m\^?2|ly)( ?/ ?| per )min\b|\bmin\^?-1",
}


def find(quantity: str, text: str) -> Unit | None:
    """The unit that `text` states for a quantity. What stands in brackets counts first."""
    text = fold(text).replace("_", " ")
    text = TWO_UNITS.sub(r"(\1)", text)  # the first is that of the values
    periods = [period for period, pattern in PERIODS.items() if re.search(pattern, text)]
    per = periods[0] if periods and quantity in AMOUNTS else ""
    for part in (*BRACKETS.findall(text), text):
        hits = {}
        for name, spelling in SPELLINGS[quantity].items():
            hit = re.search(rf"(?<![a-z])(?:{SCALE})?(?:{spelling})(?![a-z])", part.strip())
            if hit:
                hits[name] = hit
        if hits:
            name = min(hits, key=lambda name: (hits[name].start(), name))
            return Unit(name, _scale(quantity, name, hits[name], text), per)
    only_a_scale = re.search(r"\btenths\b|(^|\()0[.,]1(\)|$)", text)
    if only_a_scale and quantity in ("sunshine", "tmax", "tmin", "rain"):
        return Unit(next(iter(SPELLINGS[quantity])), 0.1, per)
    return None


def _scale(quantity: str, name: str, hit: re.Match, whole_text: str) -> float:
    power = POWER_OF_TEN.search(hit.string)
    if power and quantity in ("radiation", "diffuse"):
        return int(power["base"]) ** int(power["exponent"] or 1)
    if hit["hundredth"]:
        return 0.01
    if hit["tenth"] or (name != "tenths" and TIMES_TEN.search(whole_text)):
        return 0.1
    return 1.0


def given(quantity: str, text: str) -> Unit:
    """A unit from the `units=` argument."""
    unit = find(quantity, str(text))
    if unit is None:
        raise ValueError(
            f"Unknown unit {text!r} for {quantity}. Choose from: {', '.join(SPELLINGS[quantity])}; "
            "with '0.1 ' before it for tenths, or '/month' after it for monthly totals."
        )
    return unit


def menu(quantity: str) -> list[str]:
    """The units to offer for a quantity, each of which `given` understands."""
    names = list(SPELLINGS[quantity])
    if quantity == "cloud":
        return names
    in_tenths = f"0.1 {next(iter(FACTORS[quantity]))}"
    with_a_period = ["mm/day", "mm/month", "inches/month", "mm/hour", "m/day"] if quantity == "rain" else []
    return [*names, in_tenths, *with_a_period]
