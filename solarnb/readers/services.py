"""What is particular to a weather service, a logger or a file format. To support another, add it to a table here.

`checked` says what an entry was confirmed against. An entry with NOT_CHECKED rests on common use alone.
"""

import re
from dataclasses import dataclass, field

from .words import fold

NOT_CHECKED = ""
Codes = dict[str, tuple[str, str]]  # a label, then its quantity ("" for none of ours) and its unit


@dataclass(frozen=True)
class Flag:
    """A column of quality flags, which may be the values' own column."""

    label: str  # a pattern for the `words.key` of its label, in which {} is that of the value's label
    failed: str  # a pattern for the cells that say that a check failed
    of: str = ".*"  # a pattern for the key of the value's label, where `label` does not show it
    monthly: bool = False  # it means the same in tables of months


@dataclass(frozen=True)
class Service:
    """One service's habits. Only `codes` count in any file; the rest need `sign` to be found in the file."""

    name: str
    checked: str
    sign: str = ""  # a pattern for the folded notes and labels
    codes: Codes = field(default_factory=dict)  # labels that mean the same anywhere
    own_codes: Codes = field(default_factory=dict)  # labels that mean other things elsewhere
    missing: dict[str, tuple[float, ...]] = field(default_factory=dict)  # for a quantity, codes that look like values
    marks: dict[str, dict[str, float]] = field(default_factory=dict)  # for a quantity, text that stands for a number
    flags: tuple[Flag, ...] = ()
    stamps: str = ""  # where in its interval a time lies: "start", "middle" or "end"
    days_closed: bool = False  # a row for a whole day is stamped when that day ends
    utc: bool = False
    any_units: bool = False  # its owner chooses °C or °F, and mm or inches, and the file does not say which
    daylight_mean: str = ""  # W/m² is the mean over daylight, whose seconds are in this column
    rain_hours: str = ""  # the column that says over how many hours each rain value was collected
    level: tuple[str, Codes] = ("", {})  # a note that says the panel is horizontal, and the codes that then hold
    parts: tuple[str, ...] = ()  # columns whose sum the file does not give
    monthly_extremes: str = ""  # a pattern for the labels that hold a month's highest or lowest in its monthly tables


PLAIN = Service("no known service", NOT_CHECKED)
MODELLED = ("NASA POWER", "NREL NSRDB", "PVGIS", "ERA5", "Daymet")  # their radiation is from satellites or models
GHCN_FAILED = "[DGIKLMNORSTWXZ]"
GHCN_CODES = {"TSUN": ("sunshine", "min"), "PSUN": ("sunshine", "%"), "ACMH": ("cloud", "%"), "ACSH": ("cloud", "%")}

SERVICES = (
    Service(
        "Campbell Scientific TOA5",
        checked="names and units: public logger files; the closing stamp: common use",
        sign=r"^\W*toa5\b|\btimestamp\W+record\b",
        codes={
            "SlrW_Avg": ("radiation", "W/m2"),
            "SlrkW_Avg": ("radiation", "kW/m2"),
            "SlrMJ_Tot": ("radiation", "MJ/m2"),
            "SlrkJ_Tot": ("radiation", "kJ/m2"),
            "AirTF_Avg": ("temperature", "°F"),
        },
        missing=dict.fromkeys(("radiation", "diffuse", "rain"), (6999, 7999)),
        stamps="end",
        days_closed=True,
    ),
    Service(
        "EnergyPlus weather (EPW)",
        checked="the EnergyPlus weather converter's list of fields, units and missing values",
        sign=r"^energyplus weather",
        missing={"radiation": (9999,), "diffuse": (9999,), "temperature": (99.9,), "cloud": (99,), "rain": (999,)},
        stamps="end",
        rain_hours="Liquid precipitation quantity (hr)",
    ),
    Service(
        "NREL TMY3",
        checked="pvlib's account of the format, and two whole files",
        sign=r"date \(mm/dd/yyyy\)\W+time \(hh:mm\)",
        codes={"TotCld": ("cloud", "tenths")},
        stamps="end",
        rain_hours="Lprecip quantity (hr)",
    ),
    Service(
        "NREL NSRDB",
        checked="names: two whole files; that a value is for the moment of its stamp: common use",
        sign=r"source\W+location id\b|\bhour\W+minute\b.*\b[dg]hi\b",
        own_codes={"GHI": ("radiation", "W/m2"), "DHI": ("diffuse", "W/m2"), "Tdry": ("temperature", "°C")},
        stamps="middle",
    ),
    Service(
        "PVGIS",
        checked="the legend of its downloads",
        sign=r"\bpvgis\b|\bg[bd]?\([hi]\)",
        own_codes={
            "G(h)": ("radiation", "W/m2"),
            "Gd(h)": ("diffuse", "W/m2"),
            "H(h)_m": ("radiation", "kWh/m2/month"),
            "T2m": ("temperature", "°C"),
            "P": ("", ""),
        },
        stamps="middle",
        utc=True,
        level=(
            "slope: 0 deg",
            {"G(i)": ("radiation", "W/m2"), "Gb(i)+Gd(i)+Gr(i)": ("radiation", "W/m2"), "Gd(i)": ("diffuse", "W/m2")},
        ),
        parts=("Gb(i)", "Gd(i)", "Gr(i)"),
    ),
    Service(
        "NASA POWER",
        checked="the headers of its downloads; the opening stamp: common use",
        sign=r"nasa/power|^parameter\W+(year\W+)?jan\W+feb\b.*\bann$",
        codes={
            "ALLSKY_SFC_SW_DWN": ("radiation", ""),
            "ALLSKY_SFC_SW_DIFF": ("diffuse", ""),
            "T2M_MAX": ("tmax", ""),
            "T2M_MIN": ("tmin", ""),
            "PRECTOTCORR": ("rain", "mm/day"),
            "PRECTOT": ("rain", "mm/day"),
            "CLOUD_AMT": ("cloud", "%"),
        },
        stamps="start",
        monthly_extremes=r"t2m_m(ax|in)",
    ),
    Service(
        "Daymet",
        checked="its list of variables, as the R packages FedData and apsimx give it",
        sign=r"\bdaymet\b|\bdayl\b.*\bsrad\b",
        own_codes={"srad": ("radiation", "W/m2"), "srad..W.m.2.": ("radiation", "W/m2")},
        daylight_mean="dayl",
    ),
    Service(
        "GHCN-Daily, a row for each value",
        checked="its readme.txt",
        sign=r"\belement\W+data.?value\W+m.?flag\W+q.?flag\b",
        own_codes={"TMAX": ("tmax", "0.1 °C"), "TMIN": ("tmin", "0.1 °C"), "PRCP": ("rain", "0.1 mm")},
        flags=(Flag("qflag", GHCN_FAILED),),
    ),
    Service(
        # These come in tenths, in °C and mm, or in °F and inches, and do not say which.
        "GHCN-Daily, a column for each element",
        checked="its readme.txt",
        sign=r"\b(tmax|tmin|prcp|tsun)[\W_]*(attributes|measurement flag)\b|\bq[\W_]?flag\b",
        codes=GHCN_CODES,
        flags=(Flag("{}attributes", rf"[^,]*, *{GHCN_FAILED} *(,.*)?"), Flag("qualityflag|qflag", GHCN_FAILED)),
    ),
    Service(
        "ECA&D",
        checked="the legend of its files",
        sign=r"\bq[_ .](tx|tn|rr|ss|qq|cc)\b",
        own_codes={
            "TX": ("tmax", "0.1 °C"),
            "TN": ("tmin", "0.1 °C"),
            "RR": ("rain", "0.1 mm"),
            "SS": ("sunshine", "0.1 h"),
            "QQ": ("radiation", "W/m2"),
            "CC": ("cloud", "oktas"),
        },
        flags=(Flag("q{}", r"[19](\.0)?"),),
    ),
    Service(
        "USCRN",
        checked="its README files for days, hours and five minutes",
        sign=r"\b(lst|utc)_date\b",
        codes={
            "SOLARAD_DAILY": ("radiation", "MJ/m2"),
            "T_DAILY_MAX": ("tmax", "°C"),
            "T_DAILY_MIN": ("tmin", "°C"),
            "P_DAILY_CALC": ("rain", "mm"),
        },
        own_codes={
            "SOLARAD": ("radiation", "W/m2"),
            "SOLAR_RADIATION": ("radiation", "W/m2"),
            "P_CALC": ("rain", "mm"),
        },
        flags=(Flag("{}flag", "[13]"), Flag("srflag", "[13]", of="solarradiation")),
        stamps="end",
    ),
    Service(
        "DWD",
        checked="its data set descriptions, as public projects quote them; the monthly codes: common use",
        sign=r"\bmess_datum",
        codes={
            "FG_STRAHL": ("radiation", "J/cm2"),
            "FD_STRAHL": ("diffuse", "J/cm2"),
            "SD_STRAHL": ("sunshine", "h"),
            "FG_LBERG": ("radiation", "J/cm2"),
            "FD_LBERG": ("diffuse", "J/cm2"),
            "SD_LBERG": ("sunshine", "min"),
            "SD_SO": ("sunshine", "min"),
            "SDK": ("sunshine", "h"),
            "TXK": ("tmax", "°C"),
            "TNK": ("tmin", "°C"),
            "RSK": ("rain", "mm"),
            "NM": ("cloud", "oktas"),
            "MO_SD_S": ("sunshine", "h/month"),
            "MO_TX": ("tmax", "°C"),
            "MO_TN": ("tmin", "°C"),
            "MO_RR": ("rain", "mm/month"),
            "MO_N": ("cloud", "oktas"),
        },
        own_codes={
            "RS": ("rain", "mm"),
            "RWS_10": ("rain", "mm"),
            "GS_10": ("radiation", "J/cm2"),
            "DS_10": ("diffuse", "J/cm2"),
            "SD_10": ("sunshine", "h"),
            "TT_10": ("temperature", "°C"),
            "TT_TU": ("temperature", "°C"),
        },
        stamps="end",
        utc=True,
    ),
    Service(
        "JMA",
        checked="its marks: its legend, as public projects quote it; the quality codes: common use",
        sign=r"年月.*(気温|降水量|日照時間|日射量|雲量)|品質情報|降水量の合計",
        marks={"rain": {"--": 0}, "sunshine": {"--": 0}, "cloud": {"0+": 0, "10-": 10}},
        flags=(Flag("{}品質情報", "[124]", monthly=True), Flag("{}", r".*\d ?[]#]", monthly=True)),
        stamps="end",
        monthly_extremes=r"最[高低]気温\W*c?\W*",
    ),
    Service("KMA", NOT_CHECKED, sign=r"지점.*일시", stamps="end", monthly_extremes=r"최[고저]기온\W*c?\W*"),
    Service("INMET, hourly", checked="public copies of its files", sign=r"\bhora\W+utc\b", stamps="end"),
    Service("Open-Meteo", NOT_CHECKED, sign=r"utc_offset_seconds", stamps="end"),
    Service("KNMI, hourly", NOT_CHECKED, sign=r"\bstn\W+yyyymmdd\W+hh?\b", stamps="end", utc=True),
    Service(
        "ERA5",
        checked="tp: ECMWF's table of its accumulations; the rest: common use",
        sign=r"\bvalid_time\b.*\b(ssrd|t2m|tp)\b",
        codes={"ssrd": ("radiation", "J/m2/hour")},
        own_codes={"tp": ("rain", "m/hour")},
        stamps="end",
        utc=True,
    ),
    Service(
        "Davis WeatherLink",
        checked="public copies of its exports",
        sign=r"\btemp out\W+hi temp\b",
        own_codes={"Hi Temp": ("tmax", ""), "Low Temp": ("tmin", ""), "Solar Rad.": ("radiation", "W/m2")},
        stamps="end",
        any_units=True,
    ),
    Service(
        "FLUXNET",
        NOT_CHECKED,
        sign=r"\btimestamp_start\W+timestamp_end\b",
        own_codes={
            "SW_IN_F": ("radiation", "W/m2"),
            "TA_F": ("temperature", "°C"),
            "P_F": ("rain", "mm"),
        },
    ),
    Service(
        "Tutiempo",
        NOT_CHECKED,
        sign=r"\bt\W+tm\W+tm\b",
        own_codes={"TM": ("tmax", "°C"), "Tm": ("tmin", "°C"), "PP": ("rain", "mm"), "H": ("", ""), "T": ("", "")},
    ),
    Service(
        "Météo-France",
        checked="its list of fields, as public projects quote it",
        codes={"GLOT": ("radiation", "J/cm2"), "DIFT": ("diffuse", "J/cm2"), "INST": ("sunshine", "min")},
    ),
    Service(
        "GeoSphere Austria",
        checked="its parameters, as public projects quote them",
        sign=r"^(?=.*\btime\b)(?=.*\bstation\b).*\btlm(ax|in)|\btlm(ax|in)_mittel",
        codes={
            "cglo_j": ("radiation", "J/cm2"),
            "so_h": ("sunshine", "h"),
            "tlmax": ("tmax", "°C"),
            "tlmin": ("tmin", "°C"),
            "tlmax_mittel": ("tmax", "°C"),
            "tlmin_mittel": ("tmin", "°C"),
            "bewm_mittel": ("cloud", "%"),
        },
        monthly_extremes="tlm(ax|in)",
    ),
    Service(
        "MeteoSwiss",
        checked="daily codes but sunshine's: its list of parameters, as public projects quote it; the rest: common use",
        codes={
            "gre000d0": ("radiation", "W/m2"),
            "gre000m0": ("radiation", "W/m2"),
            "sre000d0": ("sunshine", "min"),
            "sre000m0": ("sunshine", "min"),
            "tre200dx": ("tmax", "°C"),
            "tre200dn": ("tmin", "°C"),
            "rre150d0": ("rain", "mm"),
            "rre150m0": ("rain", "mm/month"),
            "nto000d0": ("cloud", "%"),
        },
    ),
)


@dataclass(frozen=True)
class Preamble:
    """A format whose first lines give its place without labels, or whose columns have no header.

    `lines` is a pattern for those lines, in which ~ is the separator. What it matches gives way to `title`, to a note
    for each group called station, latitude or longitude, and to the labels in `header`, which | separates.
    """

    name: str
    checked: str
    lines: str
    header: str = ""
    title: str = ""
    separator: str = ""  # where the pattern has no ~


_CELL = r'"?[^\n,;\t"]*"?'
_NUMBER = r"[-+]?\d+(?:[.,]\d+)??"
_STATION = r'"?(?P<station>(?<=")[^\n"]*|[^\n,;\t"]*)"?'
_POSITION = rf' *"?(?P<latitude>{_NUMBER})"? *~ *"?(?P<longitude>{_NUMBER})"? *'
_USCRN_HOURS = "WBANNO|UTC_DATE|UTC_TIME|LST_DATE|LST_TIME|CRX_VN|LONGITUDE|LATITUDE"
_USCRN_HOURS_START = r"\d{5} \d{8} \d{4} \d{8} \d{4}"
PREAMBLES = (
    Preamble(
        "FAO CLIMWAT",
        checked="one whole file",
        lines=r'\W*location[^,\n]*,\s*"?(?P<station>[^",]*)"?,[^,]*,\s*-?(?P<latitude>[\d.]+\s*,\s*"?[NS])\.L\..*\n',
        header="Tmax(C)|Tmin(C)|Humidity(%)|Wind(km/day)|Sunshine(h/day)|Radiation(MJ/m2/day)|ETo(mm/day)",
        separator=" ",
    ),
    Preamble(
        "FAO CLIMWAT, rain",
        checked="one whole file; that its last column is effective rain: the USDA's formula",
        lines=r'"(?P<station>[^"\n]*)","[^"\n]*","[ \d]*"(?:, *[\d.]+){7}\s*\n',
        header="ETo(mm/day)|Rain(mm/month)|unread",
        separator=" ",
    ),
    Preamble(
        "EnergyPlus weather (EPW)",
        checked="the EnergyPlus weather converter's list of fields",
        lines=rf'"?LOCATION"?~{_STATION}~(?:{_CELL}~){{4}}{_POSITION}~.*\n(?:.*\n){{0,20}}?"?DATA PERIODS.*\n',
        title="EnergyPlus weather",
        header="Year|Month|Day|Hour|Minute|Flags|Dry bulb temperature (C)|Dew point (C)|Relative humidity (%)|"
        "Pressure (Pa)|Extraterrestrial horizontal|Extraterrestrial normal|Infrared|Global horizontal radiation (W/m2)|"
        "Direct normal radiation (W/m2)|Diffuse horizontal radiation (W/m2)|Global illuminance|Direct illuminance|"
        "Sky illuminance|Zenith luminance|Wind direction|Wind speed|Total cloud (tenths)|Opaque sky cover|Visibility|"
        "Ceiling height|Weather observation|Weather codes|Precipitable water|Aerosol optical depth|Snow depth|"
        "Days since snow|Albedo|Liquid precipitation depth (mm)|Liquid precipitation quantity (hr)",
    ),
    Preamble(
        "NREL TMY3",
        checked="two whole files",
        lines=rf'"?\d{{3,7}}"?~{_STATION}~{_CELL}~ *"?{_NUMBER}"? *~{_POSITION}~.*\n(?=\W*Date)',
    ),
    Preamble(
        "Campbell Scientific TOA5", checked="public logger files", lines=rf'"?TOA5"?~{_STATION}.*\n', title="TOA5"
    ),
    Preamble(
        "GHCN-Daily, by station or by year",
        checked="its readme.txt",
        lines=r"(?=[A-Z]{2}\w{9}~\d{8}~[A-Z][A-Z\d]{3}~-?\d)",
        header="Station|Date|ELEMENT|DATA_VALUE|M_FLAG|Q_FLAG|S_FLAG|OBS_TIME",
    ),
    Preamble(
        "USCRN, hours",
        checked="its README",
        lines=rf"(?={_USCRN_HOURS_START}(?: +\S+){{33}} *\n)",
        header=f"{_USCRN_HOURS}|T_CALC|T_HR_AVG|T_MAX|T_MIN|P_CALC|SOLARAD|SOLARAD_FLAG",
        separator=" ",
    ),
    Preamble(
        "USCRN, five minutes",
        checked="pvlib's list of its columns",
        lines=rf"(?={_USCRN_HOURS_START}(?: +\S+){{18}} *\n)",
        header=f"{_USCRN_HOURS}|AIR_TEMPERATURE|PRECIPITATION|SOLAR_RADIATION|SR_FLAG",
        separator=" ",
    ),
    Preamble(
        "USCRN, days",
        checked="its README",
        lines=r"(?=\d{5} \d{8}(?: +\S+){9} [RCU](?: +\S+){16} *\n)",
        header="WBANNO|LST_DATE|CRX_VN|LONGITUDE|LATITUDE|T_DAILY_MAX|T_DAILY_MIN|T_DAILY_MEAN|T_DAILY_AVG|"
        "P_DAILY_CALC|SOLARAD_DAILY",
        separator=" ",
    ),
)


def recognise(lines: list[str]) -> Service:
    """The first service whose sign is in these lines: a table's notes, and its labels as one line."""
    text = "\n".join(fold(line) for line in lines)
    for service in SERVICES:
        if service.sign and re.search(service.sign, text, re.MULTILINE):
            return service
    return PLAIN
