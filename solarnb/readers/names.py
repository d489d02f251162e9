"""What columns are called. To support another weather service, add its names here."""

import html
import re
import unicodedata
from functools import lru_cache


def fold(text: str) -> str:
    """Text without differences of case, accent, width or superscript."""
    if text.isascii() and "&" not in text:
        return text.lower().strip()
    parts = unicodedata.normalize("NFKD", html.unescape(text).replace("º", "°").replace("˚", "°").replace("−", "-"))
    return unicodedata.normalize("NFC", "".join(c for c in parts if not unicodedata.combining(c))).casefold().strip()


def key(text: str) -> str:
    """Only the letters and digits, so that "M. court" and "m.court" are the same."""
    return re.sub(r"[\W_]", "", fold(text)) or fold(text)


BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")

# Columns that say when and where. Where two have the same role, the name that comes first here wins.
ROLES = {
    "date": "representativtdygn representativmanad date datum fecha data dates yyyymmdd aaaammjj yyyymm aaaamm "
    "yearmonth messdatum messdatumbeginn datetime localdate obsdate observationdate referencetimestamp timestamp "
    "time dato 年月日 年月 日期 일시 날짜 일자 дата",
    "year": "year yr yyyy yy jahr jaar annee an ano anno rok 年 年份 년 연도 год",
    "month": "month mo mon mm mn mth monat maand mois mes mese 月 月份 월 месяц",
    "day": "day dy dd doy dayofyear yday jday julianday tag dag jour dia giorno 日 일 день",
    "latitude": "latitude lat breite geobreite latitud breedtegraad 纬度 緯度 위도 широта",
    "station": "stationname stationnames stationsname station stations name site sitename location city district "
    "nomusuel nombre estacion estacao stationabbr stn stationid stationsid staid stnid stationnumber stationno "
    "stationcode siteid numposte indicativo wmo bureauofmeteorologystationnumber 지점명 지점 站名 站号 "
    "区站号 地点 станция",
    "parameter": "parameter element variable elem datatype statistic statisticelement",
    "value": "value values valor valeur wert waarde datavalue 數值 数值",
    "unit": "unit units einheit",
}
_ROLE_OF = {word: (role, rank) for role, words in ROLES.items() for rank, word in enumerate(fold(words).split())}

# Short names, and after a colon the unit that the service always uses for them.
CODES = {
    "radiation": "radiation h hg hm rs rg gsr ghi srad radn irrad solrad rad solar glorad qq allskysfcswdwn "
    "fgstrahl:J/cm2 glot:J/cm2 cgloj:J/cm2 gre000d0:W/m2 gre000m0:W/m2",
    "diffuse": "diffuse hd dhi allskysfcswdiff fdstrahl:J/cm2 dift:J/cm2",
    "sunshine": "sunshine sun ssh ssd ss sq bss bsh sunh sunhrs sol sdstrahl:h sdk:h mosds:h/month soh:h tsun:min "
    "inst:min sre000d0:min sre000m0:min",
    "tmax": "tmax maxt tx tmx maxtp t2mmax txk:C motx:C tlmax:C tre200dx:C",
    "tmin": "tmin mint tn tmn mintp t2mmin tnk:C motn:C tlmin:C tre200dn:C",
    "rain": "precipitation prcp precip prec ppt rr prectotcorr:mm/day prectot:mm/day rsk:mm morr:mm/month "
    "rre150d0:mm rre150m0:mm/month",
    "cloud": "cloud cc tcc cld cloudamt:% nm:oktas bewmmittel:% nto000d0:%",
}
_CODE_OF = {c.partition(":")[0]: (q, c.partition(":")[2]) for q, codes in CODES.items() for c in codes.split()}

_HEAT = r"(temp\w*|t|tair|airt)\b"
_SUN = (
    r"sun ?shine|sun ?(hours|hrs|h|duration)\b|hours of sun|sonnenschein|zonneschijn|ensoleillement|solskens|soltimer"
)
# Longer names and descriptions: the words that point to a quantity, then the words that rule it out.
PHRASES = {
    "diffuse": (r"diffus|difus|散射|散乱", r"fraction|ratio\b|clear"),
    "radiation": (
        r"radiation|irradia|radiac|solar (exposure|energy|rad)|\b(sol|glob\w*) ?rad\b|strahlung|"
        r"stral(n)?ing|rayonnement"
        r"|^global$|日射|輻射|辐射|일사|радиац",
        r"diffus|difus|散射|散乱|direct|direkt|beam|normal irr|\bnet\b|long ?wave|clear|terrestrial|"
        r"\btoa\b|top of|\buv|"
        r"reflect|upward|photosyn|\bpar\b|\bmax|tilt|\bh0\b|최다|直",
    ),
    "sunshine": (
        _SUN + r"|insolac|heliofan|horas de sol|brillo solar|duree d.?insol|日照|일조|солнечн",
        r"day ?length|가조",
    ),
    "tmax": (
        rf"\b(max\w*|high)\b.*\b{_HEAT}|\b{_HEAT}.*\b(max\w*|high)\b|maximumtemp|maxtemp|tempmax|"
        rf"hochsttemp|最高(気温|氣溫|气温)|최고 ?기온|макс.*темп",
        r"soil|grass|ground|\bcm\b|dew|wet|extr|absol|highest|lowest|record|skin",
    ),
    "tmin": (
        rf"\b(min\w*|low)\b.*\b{_HEAT}|\b{_HEAT}.*\b(min\w*|low)\b|minimumtemp|mintemp|tempmin|tiefsttemp|"
        rf"最低(気温|氣溫|气温)|최저 ?기온|мин.*темп",
        r"soil|grass|ground|\bcm\b|dew|wet|extr|absol|highest|lowest|record|skin|boden",
    ),
    "rain": (
        r"\brain(fall)?\b|precip|niederschlag|neerslag|nederbord|\bregen\b|pluie|lluvia|chuva|pioggia|"
        r"降水量|雨量|강수량|осадк",
        r"duration|duur|\bhours\b|\bmax|\bcum|highest|lowest|decile|precipitable|probab|\btype|\bform\b|최다|最大|9 9",
    ),
    "cloud": (
        r"cloud|bewolk|bedeckung|nebulos|nubos|雲量|云量|운량|облачн",
        r"\blow\b|base|height|type|optical|중하층",
    ),
}
NEVER = re.compile(
    r"flag|quality|qualit|\bqc\b|^q |attributes|complete|\bdays\b|\bperiod\b|hourly|uurvak|time of|date of|\bcount|"
    r"\bstd|deviation|anomal|error|品質|均質|現象|起時|시각"
)
RELATIVE = re.compile(r"relativ|possible|potential|mogelijk|percent|fraction|ratio\b|%|率|^n ?/ ?n\b")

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
    r"^\W*(ann|year|total|sum|mean|av|max|min|jahr|ano\b|moy|media|mittel|normal|all\b|年|平均|合計|13$)"
)

# Words outside ASCII, by which a code page is recognised.
_ALL_WORDS = " ".join([*ROLES.values(), *(wanted for wanted, _ in PHRASES.values())])
FOREIGN_WORDS = (*(w for w in re.findall(r"[^\x00-\x7f]{2,}", fold(_ALL_WORDS))), "°c", "°f", "°n", "°s", "/m2", "/cm2")


def _words(label: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label)
    return " ".join(re.sub(r"[_.,:#@-]", " ", BRACKETS.sub(" ", fold(spaced))).split())


@lru_cache(maxsize=4096)
def role(label: str) -> tuple[str, int]:
    """The role of a column that says when or where ("" for others), and how good a name for it this is (0 is best)."""
    bare = BRACKETS.sub("", fold(label))
    for part in (bare, *bare.split("/")):
        if key(part) in _ROLE_OF and (part == bare or not bare.isascii()):  # as in "年/Year", but not "mm/day"
            return _ROLE_OF[key(part)]
    if re.fullmatch(r"(date)?(ddmmy+|mmddy+)|date(utc|lst|yyyymmdd)", key(bare)):
        return "date", 50
    return ("latitude", 50) if re.fullmatch(r"lat(itude)?(deg\w*|n|dd)", key(bare)) else ("", 0)


@lru_cache(maxsize=4096)
def quantity(label: str, description: str = "") -> tuple[str, int, str]:
    """What a column measures ("" if nothing that we use), how sure that is (0 is surest), and its service's unit."""
    words = _words(label)
    if NEVER.search(words) or NEVER.search(_words(description)):
        return "", 0, ""
    relative = bool(RELATIVE.search(fold(f"{label} {description}").strip()))
    # A unit may be glued to a code, as in tmax_c.
    code = key(
        re.sub(
            r" (c|f|k|°.|deg ?[cf]|mm|in|h|hrs?|hours|min|mj|k ?wh|w ?m2|oktas?|pct)\b.*(?<!t min)(?<!m min)", "", words
        )
    )
    described = _by_phrase(_words(description), relative)
    for candidate in (key(words), code):
        name, unit = _CODE_OF.get(candidate, ("", ""))
        if name and described[0] in ("", name):
            return name, 3 if (name == "sunshine" and relative) or candidate in ("h", "solar") else 0, unit
    if re.match(r"n ?/ ?n\b|s ?/ ?s0\b", words):
        return "sunshine", 4, "fraction"
    if re.match(r"n\W+h", label):  # the papers' n, in hours; their N is the day length
        return "sunshine", 3, ""
    return (*(described if described[0] else _by_phrase(f"{words} {_words(description)}".strip(), relative)), "")


def _by_phrase(words: str, relative: bool) -> tuple[str, int]:
    # "Sunshine calculated from radiation" is sunshine: the first mention decides.
    hits = [(hit.start(), name) for name, (wanted, _) in PHRASES.items() if (hit := re.search(wanted, words))]
    for _, name in sorted(hits, key=lambda hit: (hit[1] != "diffuse", hit[0]))[:1]:
        if not re.search(PHRASES[name][1], words):
            if (
                name == "sunshine"
                and re.search(r"possible|maximum|astronom", words)
                and not re.search("%|percent| of ", words)
            ):
                break
            # Precipitation includes snow, so it is preferred to rain; hours of sun are preferred to a share.
            return name, 4 if name == "sunshine" and relative else 2 if re.search(r"\brain", words) else 1
    return "", 0


def across(labels: list[str]) -> tuple[str, dict[int, int]]:
    """If months, days or years run across the header: which of them, and the number at each position."""
    keys = [key(BRACKETS.sub("", label)) for label in labels]
    months = {i: MONTH_OF[k] for i, k in enumerate(keys) if k in MONTH_OF}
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
