"""The pieces of HTML and the controls that the workbench is built from. Whatever text goes in stays text."""

import base64
import re
from collections.abc import Iterable
from typing import Any

import ipywidgets as widgets
import pandas as pd

from ..explorers.page import plain
from ..plots.canvas import Picture, image_tag

# The package's messages are written for notebooks too, and these are the ways in which they mention Python.
ARGUMENT = r"\b(?:columns|units|station|latitude|dayfirst|decimal|encoding|sheet|stamps|shift_hours)="
CALL = r"\b(?:estimate|world|compare|fit|fill|Station|read_station|to_period|resample)\(|\bsnb\.|\bDataFrame"
MEMBER = r"\bstation\.(?:problems|usable|understood|unused|data|monthly|normals|trusting)\b"


def heading(title: str) -> str:
    """A small heading."""
    return f'<h4 style="margin: 14px 0 2px">{plain(title)}</h4>'


def paragraph(text: str, lead: str = "") -> str:
    """A paragraph, which may open with a few words in bold."""
    bold = f"<b>{plain(lead)}</b> " if lead else ""
    return f'<p style="margin: 4px 0">{bold}{plain(text)}</p>'


def folded(summary: str, inside: str) -> str:
    """HTML that opens at a click."""
    return f'<details><summary style="cursor: pointer">{plain(summary)}</summary>{inside}</details>'


def block(*parts: str) -> str:
    """HTML in lines of ordinary height, where a widget's own are as tall as a button."""
    return f'<div style="line-height: 1.45">{"".join(parts)}</div>'


def in_words(message: object) -> str:
    """A message without its advice on Python. The first clause gives the cause, so it always stays."""
    text = str(message)
    first, *others = re.split(r"(?<=[.;]) +", re.sub(rf" \((?:{ARGUMENT},? ?)+\)", "", text))
    kept = [clause for clause in others if not re.search(f"{ARGUMENT}|{CALL}|{MEMBER}", clause)]
    words = re.sub(r";(?= [A-Z]|$)", ".", " ".join([first, *kept]))
    return f"{words} See Columns and units." if re.search(ARGUMENT, text) else words


def notice(role: str, *parts: str) -> str:
    """HTML with a bar beside it: blue for a "note" that asks something, and red for an "alert"."""
    colour = "#0072B2" if role == "note" else "#D55E00"
    style = f"line-height: 1.45; border-left: 4px solid {colour}; padding-left: 8px; overflow-wrap: anywhere"
    return f'<div role="{role}" style="{style}">{"".join(parts)}</div>' if parts else ""


def warnings_of(doubts: Iterable[str]) -> str:
    """Each warning once, where it cannot be missed."""
    return notice("alert", *(paragraph(in_words(doubt), "Warning:") for doubt in dict.fromkeys(doubts)))


def picture(figure: Picture) -> str:
    """A figure, as wide as the workbench."""
    return image_tag(figure.png(), figure.alt, "width: 768px; max-width: 100%")


def table(frame: pd.DataFrame, digits: int = 2) -> str:
    """A table without its index, or nothing if it has no rows."""
    if frame.empty:
        return ""
    cells = frame.astype(object).map(lambda cell: _cell("td", cell, digits))
    head = [_cell("th", label, digits) for label in frame.columns]
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in (head, *cells.to_numpy()))
    return f'<div style="overflow-x: auto"><table>{body}</table></div>'


def _cell(tag: str, value: object, digits: int) -> str:
    text = str(value).removesuffix(" 00:00:00")
    if isinstance(value, float):
        text = "" if pd.isna(value) else f"{value:z.{digits}f}"
    return f'<{tag} style="text-align: left; padding-right: 12px; vertical-align: top">{plain(text)}</{tag}>'


def download(station_name: str, ending: str, content: bytes, about: str) -> str:
    """A link that saves `content` under the station's name. The file is inside the link, so no server keeps it."""
    words = re.findall(r"\w+", station_name[:40])
    file = "_".join([*words, ending])
    kind = "text/csv" if ending.endswith(".csv") else "application/json"
    target = f"data:{kind};base64,{base64.b64encode(content).decode()}"
    style = "color: var(--jp-content-link-color); text-decoration: underline"
    link = f'<a download="{file}" href="{target}" style="{style}">Download {file}</a>'
    return f'<p style="margin: 4px 0">{link}: {plain(about)}</p>'


def field(kind: type, label: str, **options: Any) -> Any:
    """A labelled control that takes half a row."""
    return kind(description=label, style={"description_width": "125px"}, layout={"width": "376px"}, **options)


def box(label: str, hint: str) -> widgets.Text:
    """A text box that reports its value at Enter, or when it is left."""
    return field(widgets.Text, label, placeholder=hint, continuous_update=False)


def fold(title: str, inside: widgets.Widget) -> widgets.Accordion:
    """Controls that open at a click."""
    accordion = widgets.Accordion([inside], selected_index=None)
    accordion.set_title(0, title)  # ipywidgets 7, which Colab has, takes no `titles`
    return accordion


def rows(*controls: widgets.Widget) -> widgets.Box:
    """Controls two to a row, or one where the page is narrow."""
    return widgets.Box(controls, layout={"flex_flow": "row wrap"})
