"""What columns are called. To support another weather service, add its names here."""

import html
import re
import unicodedata
from functools import lru_cache


def fold(text: str) -> str:
    """Text without differences of case, accent, width or superscript."""
    if text.isascii() and "&" not in text:
        return text.lower().strip()
    parts = unicodedata.normalize("NFKD", html.unescape(text).translate(str.maketrans("º˚−–", "°°--")))
    return unicodedata.normalize("NFC", "".join(c for c in parts if not unicodedata.combining(c))).casefold().strip()


def key(text: str) -> str:
    """Only the letters and digits, so that "M. court" and "m.court" are the same."""
    return re.sub(r"[\W_]", "", fold(text)) or fold(text)


BRACKETS = re.compile(r"[(\[{]([^)\]}]{0,200})[)\]}]")

# Columns that say when and where. Where two have the same role, the name that comes first here wins.
ROLES = {
    "date": "representativtdygn representativmanad date datum fecha data dates yyyymmdd aaaammjj yyyymm aaaamm "
    "yearmonth messdatum messdatumbeginn datetime localdate obsdate observationdate referencetimestamp timestamp "
    "time dato tanggal tarih 年月日 年月 日期 일시 날짜 일자 дата",
    "year": "year yr yyyy yy jahr jaar annee an ano anno rok 年 年份 년 연도 год",
    "month": "month mo mon mm mn mth monat maand mois mes mese 月 月份 월 месяц",
    "day": "day dy dd doy dayofyear yday jday julianday tag dag jour dia giorno 日 일 день",
    "latitude": "latitude lat wthlat breite geobreite latitud breedtegraad 纬度 緯度 위도 широта",
    "station": "stationname stationnames stationsname stationsnamn stnname sitename name station stations site "
    "location city district nomusuel nombre nome navn estacion estacao stationabbr observationstation stn stationid "
    "stationsid staid stnid stationnumber stationno stationcode siteid numposte indicativo wmo "
    "bureauofmeteorologystationnumber 지점명 지점 站名 站号 区站号 地点 станция",
    "parameter": "parameter element variable elem datatype statistic statisticelement",
    "value": "value values valor valeur wert waarde datavalue 數值 数值",
    "unit": "unit units einheit",
}
_ROLE_OF = {word: (role, rank) for role, words in ROLES.items() for rank, word in enumerate(fold(words).split())}

# Short names, and after a colon the unit that the service always uses for them.
CODES = {
    "radiation": "radiation h hg hm hmeas hobs sr rs rg gsr ghi srad radn irrad solrad rad solar glorad qq "
    "allskysfcswdwn fgstrahl:J/cm2 glot:J/cm2 cgloj:J/cm2 gre000d0:W/m2 gre000m0:W/m2",
    "diffuse": "diffuse hd dhi allskysfcswdiff fdstrahl:J/cm2 dift:J/cm2",
    "sunshine": "sunshine sun ssh ssd ss sq bss bsh bssh sunh sunhrs sol sdstrahl:h sdk:h mosds:h/month soh:h tsun:min "
    "inst:min sre000d0:min sre000m0:min",
    "tmax": "tmax maxt tx tmx maxtp t2mmax txk:C motx:C tlmax:C tre200dx:C",
    "tmin": "tmin mint tn tmn mintp t2mmin tnk:C motn:C tlmin:C tre200dn:C",
    "rain": "precipitation prcp precip prec ppt rr rf prectotcorr:mm/day prectot:mm/day rsk:mm morr:mm/month "
    "rre150d0:mm rre150m0:mm/month",
    "cloud": "cloud cc tcc cld cloudamt:% nm:oktas mo_n:oktas bewmmittel:% nto000d0:%",
}
_CODE_OF = {c.partition(":")[0]: (q, c.partition(":")[2]) for q, codes in CODES.items() for c in codes.split()}

_HEAT = r"(\b(temp\w*|t|tair|airt)|°[cf])\b"
_NOT_AIR = (
    r"soil|grass|ground|boden|water|\bsea\b|skin|\bcm\b|dew|\bwet\b|bulb|apparent|feels|range|%|"
    r"extr|absol|highest|lowest|record"
)
_NOT_GLOBAL = r"^(?!.*global).*(diffus|difus|direct|direkt)|散射|散乱|直"


def _extreme(short: str, word: str, others: str) -> tuple[str, str]:
    either = rf"\b({short}\w*|{word})\b"
    # "High" alone may be the end of an interval.
    alone = rf"^((mean|average|avg) (daily )?{word}|(mean |average |avg )?{short}(imum)?)( ?\([^/]*\))?$"
    return rf"{either}.*{_HEAT}|{_HEAT}.*{either}|\b(t|temp){short}\b|{short}(imum)?temp|{alone}|{others}", _NOT_AIR


# Longer names and descriptions: the words that point to a quantity, then the words that rule it out.
PHRASES = {
    "diffuse": (r"diffus|difus|散射|散乱", r"fraction|ratio\b|clear|%"),
    "radiation": (
        r"radiation|irradia|radiac|radiaz|solar (exposure|energy|rad)|\b(sol|glob\w*) ?rad\b|strahlung|stral(n)?ing|"
        r"rayonnement|insola.*(wh|mj|/m2)|^global( ?\(|$)|\bghi\b|日射|輻射|辐射|일사|радиац",
        rf"{_NOT_GLOBAL}|beam|normal irr|\bnet\b|long ?wave|clear|terrestrial|\btoa\b|top of|\buv|reflect|upward|"
        r"photosyn|\bpar\b(?! (jour|mois))|\bmax|tilt|\bh[0o]\b|최다|%",
    ),
    "sunshine": (
        r"sun ?shine|sun ?(hours|hrs|h|duration)\b|hours of sun|sonnenschein|zonneschijn|ensoleillement|solskens|"
        r"soltimer|insolac|insolation.*\((h|min)|heliofan|horas de sol|brillo solar|duree d.?insol|日照|일조|солнечн",
        r"day ?length|가조|^(?!.*(%|percent| of )).*(possible|maximum|astronom)",
    ),
    "tmax": _extreme("max", "high", r"hochsttemp|maksimumstemp|最高(気温|氣溫|气温)|최고 ?기온|макс.*темп"),
    "tmin": _extreme("min", "low", r"tiefsttemp|minimumstemp|最低(気温|氣溫|气温)|최저 ?기온|мин.*темп"),
    "rain": (
        r"\brain(fall)?\b|precip|niederschlag|neerslag|nederbord|nedbør|\bregen\b|pluie|lluvia|chuva|pioggia|"
        r"降水量|雨量|강수량|осадк",
        r"duration|duur|(?<!24 )\bhours\b|\bmax|\bcum|highest|lowest|precipitable|prob|cover|\btype|\bform\b|최다|最大|"
        r"9 9|%",
    ),
    "cloud": (
        r"cloud|bewolk|bedeckung|nebulos|nubos|雲量|云量|운량|облачн",
        r"\b(low|mid|high|max|min)\b|\d ?[ap]m\b|base|height|type|optical|중하층",
    ),
}
NEVER = re.compile(
    r"flag|qualit|\bqc\b|^q |attributes|source$|complete|(?<!/)\bdays\b|\bdias\b|period over|hourly|uurvak|time of|"
    r"date of|\bcount\b|(?<!\()\bstd|deviation|decile|anomal|error|品質|均質|現象|起時|시각"
)
RELATIVE = re.compile(r"relativ|possible|potential|mogelijk|percent|fraction|ratio\b|%|率|^n ?/ ?n\b")
MEAN = re.compile(r"\b(?:mean|av|avg|average|daily|media|moy\w*)\b|mittel|平均|평균")
MODELLED = re.compile(r"estimat|calculat|predict|model")

MONTHS = (
    "january januar janvier enero janeiro januari gennaio",
    "february februar fevrier febrero fevereiro februari febbraio",
    "march marz maerz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio mei maggio",
    "june juni juin junio junho giugno",
    "july juli juillet julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october oktober octobre octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dezembro dicembre",
)
MONTH_OF = {n[:size]: m for m, names in enumerate(MONTHS, 1) for n in names.split() for size in (3, 4, 99)}
del MONTH_OF["jui"]  # juin or juillet
SUMMARY = re.compile(
    r"^\W*(ann|year|total|sum|mean|av|sd\b|st\w*\W*dev|std|max|min|jahr|ano\b|moy|media|mittel|normal|all\b|年|平均|合計|13$)"
)

# Words outside ASCII, by which a code page is recognised.
_ALL_WORDS = " ".join([*ROLES.values(), *(wanted for wanted, _ in PHRASES.values())])
FOREIGN_WORDS = (*(w for w in re.findall(r"[^\x00-\x7f]{2,}", fold(_ALL_WORDS))), "°c", "°f", "°n", "°s", "/m2", "/cm2")


def _words(label: str) -> str:
    spaced = fold(re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|[A-Z]\b)(?<!\bk)", " ", label))
    spaced = re.sub(r"\) +(-|at) (?!\d).*", ")", spaced)  # a place after a title, such as Clear Water Bay
    return " ".join(re.sub(r"[_.,:#@-]", " ", BRACKETS.sub(r"(\1)", spaced)).split())


@lru_cache(maxsize=4096)
def role(label: str) -> tuple[str, int]:
    """The role of a column that says when or where ("" for others), and how good a name for it this is (0 is best)."""
    bare = BRACKETS.sub("", fold(label))
    if bare in _CODE_OF:  # MO_N is cloud, and not "mon"
        return "", 0
    for part in (bare, *bare.split("/")):
        if key(part) in _ROLE_OF and (part == bare or not bare.isascii()):  # as in "年/Year", but not "mm/day"
            return _ROLE_OF[key(part)]
    if re.fullmatch(r"(date)?(ddmmy+|mmddy+)|date(utc|lst|yyyymmdd)|datamedicao", key(bare)):
        return "date", 50
    return ("latitude", 50) if re.fullmatch(r"lat(itude)?(deg\w*|n|dd)", key(bare)) else ("", 0)


@lru_cache(maxsize=4096)
def quantity(label: str, description: str = "") -> tuple[str, int, str]:
    """What a column measures ("" if nothing that we use), how sure that is (0 is surest), and its service's unit."""
    words, more = _words(label), _words(description)
    if NEVER.search(words) or NEVER.search(more):
        return "", 0, ""
    relative = bool(RELATIVE.search(f"{words} {more}"))
    bare = BRACKETS.sub("", words)
    # A unit may be glued to a code, as in tmax_c.
    code = re.sub(r" ([cfk]|°.|deg ?[cf]|mm|in|h|hrs?|hours|min|[mk]?j|k?wh|cal|w ?m2|oktas?|pct)\b.*", "", bare)
    described = _by_phrase(more, relative)
    for candidate in (fold(label), key(bare), key(code)):
        name, unit = _CODE_OF.get(candidate, ("", ""))
        if name and described[0] in ("", name) and not re.search(PHRASES[name][1], words):
            return name, 3 if (name == "sunshine" and relative) or candidate in ("h", "solar") else 0, unit
    if re.match(r"n ?/ ?n\b|s ?/ ?s0\b", words):
        return "sunshine", 4, "fraction"
    if re.match(r"n\W+h", label):  # the papers' n, in hours; their N is the day length
        return "sunshine", 3, ""
    whole = _by_phrase(f"{words} {more}".strip(), relative)
    # "Max" over or under "Temperature" needs both; a code such as RH needs only its description.
    return (*(whole if whole[0] or not more else described if len(more) > 12 else ("", 0)), "")


def _by_phrase(words: str, relative: bool) -> tuple[str, int]:
    # "Sunshine calculated from radiation" is sunshine: the first mention decides, and one in brackets is an aside.
    hits = [
        (name != "diffuse", hit.start(), name)
        for name, (wanted, _) in PHRASES.items()
        if (hit := re.search(wanted, words)) and words.count("(", 0, hit.start()) == words.count(")", 0, hit.start())
    ]
    name = min(hits, key=lambda hit: hit[:2])[2] if hits else ""
    if not name or re.search(PHRASES[name][1], words):
        return "", 0
    if name in ("tmax", "tmin"):  # a month's mean of daily maxima is preferred to its highest
        return name, 1 - 2 * len(MEAN.findall(words))
    # Hours of sun are preferred to a share, a measurement to an estimate, and precipitation (with snow) to rain.
    return name, 4 if name == "sunshine" and relative else 2 if MODELLED.search(words) or "rain" in words else 1


def across(labels: list[str]) -> tuple[str, dict[int, int]]:
    """If months, days or years run across the header: which of them, and the number at each position."""
    keys = [key(BRACKETS.sub("", label).removesuffix(".0")) for label in labels]
    months = {i: MONTH_OF[k] for i, k in enumerate(keys) if k in MONTH_OF}
    if (at := "".join(k if len(k) == 1 else "." for k in keys).find("jfmamjjasond")) >= 0:
        months = {at + i: i + 1 for i in range(12)}
    if len(set(months.values())) == len(months) >= 3:
        return "month", months
    found = (re.fullmatch(r"(?:d|day|dia|tag|m|month|value)?(\d{1,4})(?:月|日|월|일|st|nd|rd|th)?", k) for k in keys)
    numbers = {i: int(hit[1]) for i, hit in enumerate(found) if hit}
    run = sorted(numbers.values())
    if run == list(range(1, len(run) + 1)) and len(run) in (12, 28, 29, 30, 31):
        return ("month" if len(run) == 12 else "day"), numbers
    if len(run) >= 2 and run == list(dict.fromkeys(numbers.values())) and run[0] >= 1800 and run[-1] <= 2200:
        return "year", numbers
    return "", {}
