"""Compare text as people mean it, whatever its case, accents and punctuation."""

import html
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

BRACKETS = re.compile(r"[(\[{]([^)\]}]{0,200})[)\]}]")
LOOK_ALIKES = str.maketrans("º˚−–", "°°--")


def fold(text: str) -> str:
    """Text without differences of case, accent, width or superscript."""
    if text.isascii() and "&" not in text:
        return text.lower().strip()
    decomposed = unicodedata.normalize("NFKD", html.unescape(text).translate(LOOK_ALIKES))
    unaccented = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return unicodedata.normalize("NFC", unaccented).casefold().strip()


def key(text: str) -> str:
    """Only the letters and digits, so that "M. court" and "m.court" are the same."""
    return re.sub(r"[\W_]", "", fold(text)) or fold(text)


@lru_cache(maxsize=4096)  # every cell of a file's first lines is tried as a label, and they repeat
def bare_key(label: str) -> str:
    """The `key` of a label without its unit in brackets."""
    return key(BRACKETS.sub("", fold(label)))


def as_words(label: str) -> str:
    """A label as folded words between single spaces: "MaxTemp_[C]" becomes "max temp (c)"."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|[A-Z]\b)(?<!\bk)", " ", label)
    text = re.sub(r"\) +(-|at) (?!\d).*", ")", fold(text))  # a place after a title, such as Clear Water Bay
    text = BRACKETS.sub(r"(\1)", text)
    return " ".join(re.sub(r"[_.,:#@-]", " ", text).split())


def number_text(number: float | str) -> str:
    """A number as the cell of a text file. 12.345 gets one more digit, or it could be taken for thousands."""
    text = str(number).removesuffix(".0")
    return f"{text}0" if text[-4:-3] == "." else text


def match(label: str, labels: list[str]) -> int | None:
    """The position of the label that a user means: as written, in another case, or without its unit."""
    for simplify in (str, key, bare_key):
        hits = [i for i, other in enumerate(labels) if simplify(other) == simplify(label)]
        if len(hits) == 1:
            return hits[0]
    return None


def unique(texts: Iterable[str], simplify: Callable[[str], str] = str) -> list[str]:
    """The texts in order, without empty ones, and without those that repeat an earlier one once simplified."""
    first: dict[str, str] = {}
    for text in filter(None, texts):
        first.setdefault(simplify(text), text)
    return list(first.values())
