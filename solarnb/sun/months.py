"""The names of the months, and twelve monthly values put in order from January by whatever labels they carry."""

import pickle
import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..checks import Floats, warn, within

Names = dict[str, int]  # the month of each name
YEAR = list(range(1, 13))
_NAMES = "january february march april may june july august september october november december"
ENGLISH = {name[:size]: month for month, name in enumerate(_NAMES.split(), 1) for size in (3, 4, None)}
WORD = re.compile(r"[^\W\d_][^\s\d!-/:-@\[-`–−]*")  # a letter, and all up to a space, a digit or punctuation
NUMBERED = (
    r"\D*(\d\d?)(?:\.0)?\D*",  # 7, 07, M7, 7月
    r"\d{4}\D?(\d\d?)(?:\D.*)?",  # 2020-07, 202007, 2020-07-15
    r"(\d\d?)\D\d{4}",  # 07/2020
)


def plain(name: str) -> str:
    """A name without capitals, accents, spaces and punctuation. Signs for vowels, as in Bengali, stay."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return re.sub(r"[\s!-/:-@_\u0300-\u036f]", "", letters)


@cache
def _languages() -> list[tuple[Names, Names]]:
    """For each official language of the world: its names as all its regions spell them, and their beginnings."""
    from babel import core, languages, localedata

    regions = core.get_global("territory_languages")
    official = {code for region in regions for code in languages.get_official_languages(region, regional=True)}
    found: dict[str, Names] = {code.partition("_")[0]: {} for code in official}
    found["de"] = {"mrz": 3, "maerz": 3}  # Excel's spelling, and a typewriter's
    for locale in localedata.locale_identifiers():
        names = found.get(locale.partition("_")[0])
        if names is None:
            continue
        with open(localedata.resolve_locale_filename(locale), "rb") as file:
            data = pickle.load(file)  # Babel's own loader would keep 150 MB of other things in memory
        for widths in data.get("months", {}).values():
            for months in (widths.get("wide"), widths.get("abbreviated")):
                if isinstance(months, dict):
                    names |= {plain(name): month for month, name in months.items() if WORD.match(name)}
    # People cut a name after three or four letters. "Jui" is left out, since it begins juin and juillet.
    return [(own, _agreed((name[:size], own[name]) for name in own for size in (3, 4))) for own in found.values()]


def _agreed(meanings: Iterable[tuple[str, int]]) -> Names:
    """The names that have only one meaning."""
    months: dict[str, set[int]] = {}
    for name, month in meanings:
        months.setdefault(name, set()).add(month)
    return {name: found.pop() for name, found in months.items() if len(found) == 1}


def month_names(words: Iterable[str], fewest: int = 1) -> Names:
    """The month of each `plain` name, in English and in the language that knows most of `words`, and `fewest` at least.

    The words are judged together, because "listopad" is November in Polish and October in Croatian.
    """
    names = set(map(plain, words))
    english = names & ENGLISH.keys()
    if names == english or len(names) < fewest or len({ENGLISH[name] for name in english}) == 12:
        return ENGLISH
    rivals = []
    for whole, cut in _languages():
        own = names & (whole.keys() | cut.keys())
        # English names may be mixed in. But one word among them, such as "Tot", does not make another language.
        if own - english and 2 * len(own) > len(english):
            rivals.append((len(own | english), whole, cut))
    most = max([fewest, *(count for count, _, _ in rivals)])
    beginnings = _agreed(meaning for count, _, cut in rivals if count == most for meaning in cut.items())
    full_names = _agreed(meaning for count, whole, _ in rivals if count == most for meaning in whole.items())
    return ENGLISH | beginnings | full_names


def _words(label: Any) -> list[str]:
    """All the words of a label as one name, since some names are two words; and then each of them."""
    words = WORD.findall(str(label))
    return [plain(name) for name in ("".join(words), *words) if name]


def months_of(labels: Iterable[Any]) -> list[int | None]:
    """The month (1-12) that each date, name or number stands for, or None."""
    labels = list(labels)
    names = month_names([word for label in labels for word in _words(label)], fewest=3)
    return [_month_of(label, names) for label in labels]


def _month_of(label: Any, names: Names) -> int | None:
    if hasattr(label, "month"):
        return label.month
    for word in _words(label):
        if word in names or word[:3] in names:
            return names.get(word) or names[word[:3]]
    for pattern in NUMBERED:
        found = re.fullmatch(pattern, str(label).strip())
        if found and int(found[1]) in YEAR:
            return int(found[1])
    return None


def _labels(values: Any) -> pd.Index | None:
    """The index of a Series, or of an xarray, of twelve values. None if there are no labels, or only row numbers."""
    if getattr(values, "shape", None) != (12,):
        return None
    if hasattr(values, "to_series"):
        values = values.to_series()
    if not isinstance(values, pd.Series) or list(values.index) == list(range(12)):
        return None
    return values.index


def _months(labels: pd.Index) -> list[Any] | None:
    """The month of each label, if together they name every month once."""
    if list(labels) == YEAR:
        return YEAR
    for level in range(labels.nlevels):
        months = months_of(labels.get_level_values(level))
        if set(months) == set(YEAR):
            return months
    return None


def names_months(values: Any) -> bool:
    """Whether these are twelve values with no labels, or with labels that name every month once."""
    labels = _labels(values)
    return np.shape(values) == (12,) if labels is None else _months(labels) is not None


def twelve(name: str, values: ArrayLike, high: float, unit: str = "") -> Floats:
    """Twelve checked values from January to December. Values labelled with their months may come in any order."""
    array = within(name, values, 0, high, unit)
    if array.shape != (12,):
        got = f"{array.size} values"
        if array.ndim > 1:
            got = f"a table of shape {array.shape}. Give one of its columns"
        raise ValueError(f"{name} must be 12 monthly means, January to December; got {got}.")
    labels = _labels(values)
    if labels is None:
        return array
    months = _months(labels)
    if months is not None:
        return array[np.argsort(months)]
    rows_of_a_longer_table = pd.api.types.is_numeric_dtype(labels) and labels.is_monotonic_increasing
    if not (rows_of_a_longer_table and labels.is_unique):
        warn(
            f"The labels of {name} ({labels[0]}, {labels[1]}, ... {labels[-1]}) are not recognised as the twelve "
            "months, so its values are taken in order as January to December. If that is wrong, label them 1 to 12."
        )
    return array


def check_same_order(**arguments: Any) -> None:
    """Warn if one argument is reordered by its labels while another, which may share that order, has none."""
    reordered = []
    unlabelled = []
    for name, values in arguments.items():
        labels = _labels(values)
        if labels is not None and _months(labels) not in (YEAR, None):
            reordered.append(name)
        elif labels is None and np.shape(values) == (12,):
            unlabelled.append(name)
    if reordered and unlabelled:
        warn(
            f"{reordered[0]} is labelled with months in another order than January to December, but {unlabelled[0]} "
            "has no labels and is taken to start in January. If that is wrong, give it the same labels."
        )
