"""What columns are called in plain language, and what a label proposes. The values have the last word."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from ..sun.months import month_names
from .services import SERVICES
from .words import BRACKETS, as_words, fold, key

# Columns that say when and where. Where two have the same role, the name that comes first here wins.
ROLES = {
    "date": "representativtdygn representativmanad date datum fecha data dates yyyymmdd aaaammjj yyyymm aaaamm "
    "yearmonth messdatum messdatumbeginn datetime localdate lstdate obsdate observationdate referencetimestamp "
    "timestamp timestamps datetimestamp timestampstart timestampend periodstart periodend observationperiod localtime "
    "utcdate fechahora datahora zeitstempel time dato tanggal tarih 年月日 年月日時 年月 日期 일시 날짜 일자 дата",
    "year": "year yr yyyy yy jahr jaar annee an ano anno rok tahun thn yıl 年 年份 년 연도 год",
    "month": "month mo mon mm mn mth monat maand mois mes mese bulan bln ay thang 月 月份 월 месяц",
    "day": "day dy dd doy dayofyear yday jday julianday tag dag jour dia giorno hari tgl gun 日 일 день",
    "hour": "lsttime hour hr hh hhmm hourmin hourminute hora heure stunde uhrzeit zeit uur ora utctime 時 时 時刻 час",
    "minute": "minute minuto mi",
    "latitude": "latitude lat wthlat breite geobreite latitud breedtegraad 纬度 緯度 위도 широта",
    "longitude": "longitude lon long lng wthlong longitud 经度 経度 경도 долгота",
    "station": "stationname stationnames stationsname stationsnamn stnname sitename name station stations site "
    "location city district nomusuel nombre nome navn estacion estacao stationabbr observationstation stn stationid "
    "stationsid staid stnid stationnumber stationno stationcode siteid numposte indicativo wmo wbanno "
    "bureauofmeteorologystationnumber 지점명 지점 站名 站号 区站号 地点 станция",
    "parameter": "parameter element variable elem datatype statistic statisticelement",
    "value": "value values valor valeur wert waarde datavalue 數值 数值",
    "unit": "unit units einheit",
}
DAY_OF_YEAR = ("doy", "dayofyear", "yday", "jday", "julianday")
CALENDAR = ("date", "year", "month", "day")
ROLE_PATTERNS = {
    "date": r"(date)?(ddmmy+|mmddy+)|datamedicao|(date|datetime|time|timestamp)(utc|gmt|lst|local|yyyymmdd)\d*",
    "hour": r"(hora|hour|heure)(utc|gmt|lst|local|medicao|ending)",
    "latitude": r"lat(itude)?(deg\w*|n|dd)",
}

# Short names in wide use. Those of one service are in services.py.
CODES = {
    "radiation": "radiation h hg hm hmeas hobs sr rs rg gsr ghi srad radn irrad solrad rad solar glorad qq",
    "diffuse": "diffuse hd dhi",
    "sunshine": "sunshine sun ssh ssd ss sq bss bsh bssh sunh sunhrs sshn sol",
    "tmax": "tmax maxt tx tmx maxtp",
    "tmin": "tmin mint tn tmn mintp",
    "rain": "precipitation prcp precip prec ppt rr rf",
    "cloud": "cloud cc tcc cld",
}

_HEAT = r"(\b(temp\w*|t|suhu|tair|airt[cf]?)|°[cf])\b"
_HEIGHT = re.compile(r" (above|over) (the )?(ground|surface|soil|sea|grass)\b")  # says where the air is
_SURELY_NOT_AIR = r"soil|grass|boden|dew|orvalho|rocio|\bsur temp"
_NOT_AIR = (
    rf"{_SURELY_NOT_AIR}|ground|water|\bsea\b|skin|\bcm\b|\bwet\b|apparent|feels|chill|heat index|range|%|^rh\b|"
    r"ptemp|panel|module|indoor|(logger|internal|inside|cell|leaf) temp"
)
_EXTREME = r"extr|absol|\babs\b|highest|lowest|record|\b(txx|tnn|t[xn]ab|mx t[xn])\b|絕對|绝对|極端|极端"
_SLOPE = (
    r"tilt|\barray\b|\bin plane\b|\bmodul|\bpoa\b|\bgti\b|inclin|slope|\b\d\d south|geneigt|vertical|傾斜|倾斜|斜面|"
    r"경사|^g[bd]? ?\(i\)"
)
_NET_OR_DIRECT = r"\bnet[at]?o?\b|beam|normal irr|\bdni\b|^(?!.*global).*(direct|direkt)|直"
_NOT_ENERGY = r"^(?!.*[wj]h?/m).*(\bm ?v\b|\bvolt|\bk?lu?x\b|mol\b)"


def _extreme(short: str, word: str, other_languages: str) -> tuple[str, str]:
    """The phrases for a day's maximum or minimum temperature."""
    either = rf"\b({short}\w*|{word})\b"
    ways = [
        rf"{either}.*{_HEAT}",
        rf"{_HEAT}.*{either}",
        rf"\b(t|temp){short}\b",
        rf"{short}(imum)?temp",
        # "High" alone may be the end of an interval.
        rf"^((mean|average|avg) (daily )?{word}|(mean |average |avg )?{short}(imum)?)( ?\([^/]*\))?$",
        other_languages,
    ]
    return "|".join(ways), rf"{_NOT_AIR}|{_EXTREME}|(?<!dry )bulb"


# Longer names and descriptions: the words that point to a quantity, then the words that rule it out.
PHRASES = {
    "diffuse": (r"diffus|difus|散射|散乱|\bdhi\b", rf"fraction|ratio\b|clear|%|illum|\bpar\b(?! jour)|{_SLOPE}"),
    "radiation": (
        r"radiation|irradia|radia[czs]|solar (exposure|energy|rad)|\b(sol|glob\w*) ?rad\b|strahlung|stral(n)?ing|"
        r"rayonnement|insola.*(wh|mj|/m2)|^global( ?\(|$| horiz| .*[wj]h?/m)|\b(ghi|gsr)\b|"
        r"pyrano|^slr|\bsw ?(in|down|dn)\b|(incoming|downward) short ?wave|日射|輻射|辐射|일사|радиац",
        rf"^(?!.*global).*(diffus|difus)|散射|散乱|{_SLOPE}|{_NET_OR_DIRECT}|{_NOT_ENERGY}|"
        r"long ?wave|infrared|clear|terrestrial|"
        r"\btoa\b|top of|\buv|refle|反射|up(ward|well)|outgoing|(radiation|rad|solar) (out|up)\b|photosyn|"
        r"\bpar\b(?! (jour|mois))|\bmax|[a-z2] min$|illum|\bh[0o]\b|\btemp|^hi(gh)?\b|peak|\bpot(ential)?\b|최다|%",
    ),
    "sunshine": (
        r"sun ?shine|sun ?(hours|hrs|h|duration)\b|hours of sun|sonnenschein|zonneschijn|ensoleillement|solskens|"
        r"soltimer|insolac|\binsol\b|insolation.*\((h|min)|heliofan|horas de sol|brillo solar|duree d.?insol|"
        r"penyinaran|日照|일조|солнечн",
        r"day ?length|가조|^(?!.*(%|percent| of )).*(possible|maximum|astronom)",
    ),
    "tmax": _extreme("ma(x|ks)", "(high|hi)", r"hochsttemp|maksimumstemp|最高(気温|氣溫|气温)|최고 ?기온|макс.*темп"),
    "tmin": _extreme("min", "low", r"tiefsttemp|minimumstemp|最低(気温|氣溫|气温)|최저 ?기온|мин.*темп"),
    "rain": (
        r"\brain(fall)?\b|precip|\bprec\b|niederschlag|neerslag|nederbord|nedbør|\bregen\b|pluie|lluvia|chuva|"
        r"pioggia|hujan|降水量|雨量|강수량|осадк",
        r"duration|duur|(?<!24 )\bhours\b|\bmax|\bcum|highest|lowest|most rain|greatest|precipitable|prob|cover|"
        r"\btype|\bform\b|quantity \(hr|최다|最大|9 9|%",
    ),
    "cloud": (
        r"cloud|bewolk|bedeckung|nebulos|nubos|雲量|云量|운량|облачн",
        r"\b(low|mid|high|max|min)\b|\d ?[ap]m\b|base|height|type|optical|opacity|중하층",
    ),
}
# In rows of hours or minutes, the air's temperature gives each day's tmax and tmin.
TEMPERATURE = (
    r"\btemp|temperatu|\bt ?(air|amb|out)|\bair ?t(emp|[cf])?\b|dry ?bulb|^t ?2 ?m\b|^t( avg)?( ?\(|$)|^ta\b|"
    r"気温|氣溫|气温|기온",
    rf"{_NOT_AIR}|\bmax|\bmin(im\w+)?\b(?<!\d min)|logger|intern|^in\b|inside|"
    r"\bcell|surface|leaf|\bsky|index|sensor",
)
_ANY_RADIATION = rf"{PHRASES['radiation'][0]}|\bpoa\b|\bgti\b|\bdni\b|^g[bd]? ?\([in]\)|[wj]h?/m"
# What is easily taken for one of ours and is not: the quantity, a pattern for it, one for the fault, and the reason.
LOOK_ALIKES = (
    (
        "radiation",
        _ANY_RADIATION,
        rf"{_SLOPE}|{_NET_OR_DIRECT}",
        "radiation on a slope, like net or direct radiation, is not global radiation on a horizontal surface",
    ),
    ("radiation", _ANY_RADIATION, _NOT_ENERGY, "volts, lux and photons must first be turned into W/m²"),
    ("tmax", PHRASES["tmax"][0], _EXTREME, "it holds extremes, and not the mean of each day's maximum"),
    ("tmin", PHRASES["tmin"][0], _EXTREME, "it holds extremes, and not the mean of each day's minimum"),
)
# Things that stations measure and we do not use.
OTHER = re.compile(
    r"wind|gust|vent|viento|\bw[sd]\w{0,4}\b|humid|umid|feucht|\br ?h\w{0,3}\b|press|druck|evap|"
    r"\bet[o0]?\b|snow|schnee|"
    r"\bswe\b|vapou?r|\bvp|visib|batt|volt|direction|zenith|azimuth|angle|elev|height|\bh sun\b|albedo|ozone|"
    rf"day ?l|clearness|extra|\br[an]\b|\bh[0o]\b|\betrn?\b|illum|\blw|wetness|moist|\brecord\b|\bcode\b|"
    rf"\bhum\b|infrared|opaque|^opq|^weather|^t(2m| calc| hr)\b|^qn\b|^unread|{_SURELY_NOT_AIR}"
)
OTHER_UNIT = re.compile(r"(?<![a-z])(m/s|km/h|kt|knots?|mph|[hk]pa|mbar|mm)(?![a-z])")
NEVER = re.compile(
    r"flag|qualit|\bqc\b|^q (?!\()|attributes|source$|uncert|complete|(?<!/)\bdays\b|\bdias\b|period over|date of|"
    r"\bcount\b|(?<!\()\bstd|deviation|decile|anomal|error|品質|均質|現象|起時|時分|日期|시각|hari hujan"
)
NEVER_IN_DAYS = re.compile(r"hourly|uurvak|time of")  # the wettest hour, or the hour of the maximum
RELATIVE = re.compile(r"relativ|possible|potential|mogelijk|percent|fraction|ratio\b|%|率|^n ?/ ?n\b")
MEAN = re.compile(r"\b(?:mean|av|avg|average|daily|med|media|moy\w*)\b|mittel|平均|평균")
MODELLED = re.compile(r"estimat|calculat|predict|model|平年")  # 平年 is the normal, set beside the day's value

SUMMARY = re.compile(
    r"^\W*(ann|year|total|sum|mean|av(?!r)|sd\b|st\w*\W*dev|std|max|min|jahr|ano\b|moy|media|mittel|normal|all\b|年|平均|合計|13$)"
)


def _codes() -> dict[str, tuple[str, str]]:
    codes = {code: (name, "") for name, listed in CODES.items() for code in listed.split()}
    for service in SERVICES:
        for label, meaning in service.codes.items():
            codes[fold(label)] = meaning
            if key(label) not in _ROLE_OF:  # MO_N is cloud, but "mon" is a month
                codes[key(label)] = meaning
    return codes


_ROLE_OF = {word: (role, rank) for role, words in ROLES.items() for rank, word in enumerate(fold(words).split())}
_CODE_OF = _codes()
_EVERY_WORD = fold(" ".join([*ROLES.values(), *(wanted for wanted, _ in PHRASES.values())]))
# Words outside ASCII, by which a code page is recognised.
FOREIGN_WORDS = (*re.findall(r"[^\x00-\x7f]{2,}", _EVERY_WORD), "°c", "°f", "°n", "°s", "/m2", "/cm2")


@dataclass(frozen=True)
class Proposal:
    """What a label says that its column measures."""

    quantity: str = ""  # or "temperature", or "" for nothing that we use
    rank: float = 0  # among rival columns, the lowest is preferred
    unit: str = ""  # the one that its service uses
    guess: bool = False  # the label could as well mean something else


@lru_cache(maxsize=4096)
def role(label: str) -> tuple[str, int]:
    """The role of a column that says when or where ("" for others), and how good a name for it this is (0 is best)."""
    bare = BRACKETS.sub("", fold(label))
    if bare in _CODE_OF:
        return "", 0
    spellings = [bare] if bare.isascii() else [bare, *bare.split("/")]  # as in "年/Year", but not "mm/day"
    for spelling in spellings:
        if key(spelling) in _ROLE_OF:
            return _ROLE_OF[key(spelling)]
    for name, pattern in ROLE_PATTERNS.items():
        if re.fullmatch(pattern, key(bare)):
            return name, 50
    return "", 0


def role_of(label: str) -> str:
    """The role alone."""
    return role(label)[0]


def quantity_of(label: str, description: str = "") -> str:
    """The quantity alone, for a record of days or months."""
    name = propose(label, description).quantity
    return "" if name == "temperature" else name


@lru_cache(maxsize=4096)
def propose(label: str, description: str = "", subdaily: bool = False) -> Proposal:
    """What a label, and the file's description of it, say of a column."""
    words = _HEIGHT.sub("", as_words(label))
    more = _HEIGHT.sub("", as_words(description))
    both = f"{words} {more}".strip()
    if NEVER.search(words) or NEVER.search(more) or (NEVER_IN_DAYS.search(both) and not subdaily):
        return Proposal()
    relative = bool(RELATIVE.search(both))
    described = _by_phrase(more, relative)
    coded = _by_code(label, words, more, described, relative)
    if coded.quantity:
        return coded
    if re.match(r"n ?/ ?n\b|s ?/ ?s0\b", words):
        return Proposal("sunshine", 4, "fraction")
    if re.match(r"n\W+h", label):  # the papers' n, in hours; their N is the day length
        return Proposal("sunshine", 3)
    # "Max" over or under "Temperature" needs both. A capital may start a word, or be a slip as in "Max_TemP".
    for spelling in (both, _HEIGHT.sub("", as_words(f"{label} {description}".lower()))):
        whole = _by_phrase(spelling, relative)
        if whole.quantity:
            return whole
    if described.quantity and len(more) > 12:  # a code such as RH needs only its description
        return described
    return _by_hint(both, subdaily)


def _by_code(label: str, words: str, more: str, described: Proposal, relative: bool) -> Proposal:
    bare = re.sub(r"\b(measured|observed|actual)\b", "", BRACKETS.sub("", words)).strip()
    # A unit may be glued to a code, as in tmax_c.
    unglued = re.sub(r" ([cfk]|°.|deg ?[cf]|mm|in|h|hrs?|hours|min|[mk]?j|k?wh|cal|w ?m2|oktas?|pct)\b.*", "", bare)
    for code in (fold(label), key(bare), key(unglued)):
        if code not in _CODE_OF:
            continue
        name, unit = _CODE_OF[code]
        if name == "temperature":
            return Proposal(name, 0, unit)
        if re.search(PHRASES[name][1], words) or _contradicted(name, words, more, described):
            continue
        vague = code in ("h", "solar")
        guess = (vague or len(code) <= 2) and described.quantity != name
        if vague or (name == "sunshine" and relative):
            return Proposal(name, 3, unit, guess)
        return Proposal(name, 1.5 if guess else 0, unit, guess)
    return Proposal()


def _contradicted(name: str, words: str, more: str, described: Proposal) -> bool:
    """Whether the file says that a code means something else here."""
    if described.quantity:
        return described.quantity != name
    if name != "rain" and OTHER_UNIT.search(f"{words} {more}".replace("hh mm", "")):
        return True
    if name == "radiation" and re.search(f"{_SLOPE}|{_NET_OR_DIRECT}|{_NOT_ENERGY}", more):
        return True
    if re.search(PHRASES[name][0], more):
        return bool(re.search(_SURELY_NOT_AIR, more))
    return bool(OTHER.search(more)) and not re.search(_HEAT, more)


def _by_phrase(words: str, relative: bool) -> Proposal:
    # "Sunshine calculated from radiation" is sunshine: the first mention decides, and one in brackets is an aside.
    starts = {}
    for name, (wanted, _) in PHRASES.items():
        hit = re.search(wanted, words)
        if hit and words.count("(", 0, hit.start()) == words.count(")", 0, hit.start()):
            starts[name] = hit.start()
    if not starts:
        return Proposal()
    name = "diffuse" if "diffuse" in starts else min(starts, key=starts.__getitem__)
    if re.search(PHRASES[name][1], words):
        return Proposal()
    if name in ("tmax", "tmin"):  # a month's mean of daily maxima is preferred to its highest
        return Proposal(name, 1 - 2 * len(MEAN.findall(words)))
    if name == "sunshine" and relative:  # hours are preferred to a share
        return Proposal(name, 4)
    if name == "rain" and re.search(r"\brate\b|intens", words):  # the highest of an interval, as often as its mean
        return Proposal(name, 3)
    if MODELLED.search(words) or "rain" in words:  # a measurement is preferred, and precipitation includes snow
        return Proposal(name, 2)
    return Proposal(name, 1)


def _by_hint(words: str, subdaily: bool) -> Proposal:
    """Weaker signs, which count only when no other rule has spoken."""
    if subdaily and re.search(TEMPERATURE[0], words) and not re.search(TEMPERATURE[1], words):
        if re.search(r"\bice|snow|road", words):  # a probe in these, or the air over them
            return Proposal("temperature", 6, guess=True)
        of_the_air = re.search(r"air|\bar\b|amb|dry|luft|2 ?m", words)
        return Proposal("temperature", 5 if of_the_air else 6)
    if OTHER.search(words):
        return Proposal()
    if re.search(r"\bn ?by ?n\b", words):
        return Proposal("sunshine", 5, "fraction", guess=True)
    not_sunlight = rf"{PHRASES['radiation'][1]}|time|noon|power|\bh(ou)?rs?\b|\(h\)"
    if re.search(r"\bsolar\b", words) and not re.search(not_sunlight, words):
        return Proposal("radiation", 4, guess=True)
    return Proposal()


def is_spoken_for(label: str, description: str) -> bool:
    """Whether the words of a column that proposes nothing show that it is something else, and not merely unknown."""
    words = as_words(f"{label} {description}")
    patterns = [NEVER.pattern, NEVER_IN_DAYS.pattern, OTHER.pattern, _SLOPE, _NET_OR_DIRECT, _EXTREME]
    patterns.append(r"clear|clrsky|\btoa\b|\bcum|\bpar\b")
    patterns += [wanted for wanted, _ in PHRASES.values()]
    return any(re.search(pattern, words) for pattern in patterns)


def months(words: Iterable[str], fewest: int = 1) -> dict[str, int]:
    """The month of each name in the language of a table's words. "Avg" is August only among other Slavic months."""
    words = set(words)
    not_summaries = [word for word in words if not SUMMARY.search(fold(word))]
    return month_names(words if len(not_summaries) > 6 else not_summaries, fewest)


def look_alike(quantity: str, label: str, description: str) -> str:
    """Why a column that sounds like `quantity` is not; or "" if it does not sound like it."""
    words = as_words(f"{label} {description}")
    if NEVER.search(words):
        return ""
    for name, sounds_like, fault, reason in LOOK_ALIKES:
        if name == quantity and re.search(sounds_like, words) and re.search(fault, words):
            return reason
    return ""
