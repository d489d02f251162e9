"""The look that every figure shares. Nothing here touches pyplot or Matplotlib's global settings."""

import base64
import html
import io
import unicodedata
from itertools import cycle, groupby
from typing import Any

from IPython.core.getipython import get_ipython
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from PIL import Image

from ..sun.geometry import MONTH_NAMES, MONTHS

SCREEN_DPI = 96  # a browser's pixels in an inch
RADIATION = "Radiation (MJ/m²/day)"
# Okabe and Ito's colour-blind-safe palette, with a darker yellow and Tol's wine to make eight.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY, OLIVE, WINE = PALETTE = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#999933",
    "#882255",
)
GREY = "#777777"
_OWN = {
    BLUE: "dhaka karachi biratnagar angstrom sarkar-1",
    ORANGE: "rietveld sarkar-7",
    GREEN: "glover-mcculloch sarkar-24",
    RED: "bahel sarkar-9 sarkar-31",
    PURPLE: "karachi-quadratic quadratic turton turton-biratnagar fao56-coast",
    SKY: "fagbenle fao56-inland",
    OLIVE: "page black",
    WINE: "frere cubic fao56",
}
MODEL_COLOURS = {name: colour for colour, names in _OWN.items() for name in names.split()}


class Picture(Figure):
    """A figure that a notebook shows when it ends a cell, and that is freed like any other object."""

    def __init__(self, height: float = 3.6, width: float = 8.0) -> None:
        super().__init__(figsize=(width, height), layout="constrained", facecolor="white")
        FigureCanvasAgg(self)
        self.description = ""  # for a drawing, which has no axes or labels to be described by

    def headline(self, title: str) -> "Picture":
        """Set the title, as plain text even if it holds dollar signs, and return the figure."""
        self.suptitle(title, x=0.01, ha="left", fontsize=11.5, fontweight="bold", parse_math=False)
        return self

    @property
    def alt(self) -> str:
        """The figure in words, for a reader who cannot see it: its finding, what is drawn, and its legend."""
        sentences = [self.get_suptitle(), self.description]
        for ax in self.axes:
            described = self.description and len(ax.get_shared_x_axes().get_siblings(ax)) > 1  # a stack of panels
            if ax.axison and ax.get_xlabel() and ax.get_ylabel() and not described:
                sentences.append(f"A plot of {ax.get_ylabel()} against {ax.get_xlabel()}")
        for box in self.legends:
            sentences.append("It shows: " + "; ".join(text.get_text() for text in box.get_texts()))
        distinct = dict.fromkeys(sentence.rstrip(".") for sentence in sentences if sentence)
        return " ".join(f"{sentence}." for sentence in distinct)

    def png(self, dpi: int = 144) -> bytes:
        """The figure as a PNG of 256 colours, which looks the same as one of millions at under half the size."""
        full, small = io.BytesIO(), io.BytesIO()
        self.savefig(full, format="png", dpi=dpi, facecolor="white", pil_kwargs={"compress_level": 0})
        picture = Image.open(full).convert("RGB")
        picture.quantize(256, Image.Quantize.MAXCOVERAGE).save(small, "png")
        return small.getvalue()

    def for_notebook(self) -> tuple[bytes, dict[str, Any]]:
        """The PNG, and what a notebook keeps beside it: its width in pixels and its alt text."""
        return self.png(), {"width": round(SCREEN_DPI * self.get_figwidth()), "alt": self.alt}

    _repr_png_ = for_notebook

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        picture, about = self.for_notebook()
        forms: dict[str, Any] = {"image/png": picture}
        if running_cell():  # JupyterLab ignores a PNG's alt text, so it gets HTML too; GitHub and nbval need the PNG
            forms["text/html"] = image_tag(picture, self.alt, f"width: {about['width']}px; max-width: 100%")
        return forms, {"image/png": about}

    def __repr__(self) -> str:
        return f"<Picture: {self.get_suptitle()}>"


def image_tag(png: bytes, alt: str, style: str) -> str:
    """HTML that holds a picture whole."""
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    return f'<img alt="{html.escape(alt)}" style="{style}" src="{source}">'


def running_cell() -> str:
    """The id of the cell that a person is running. It is empty in a script, and when a tool runs the notebook."""
    request = getattr(get_ipython(), "parent_header", None) or {}
    about = request.get("metadata", {})
    return about.get("cellId") or about.get("colab", {}).get("cell_id", "")


def drawable(text: str) -> str:
    """`text`, with the name of their script in place of letters that the font lacks and would draw as empty boxes."""
    font = get_font(findfont("DejaVu Sans:bold")).get_charmap()
    parts = []
    for known, run in groupby(text, lambda letter: letter == "\n" or ord(letter) in font):
        letters = "".join(run)
        script = unicodedata.name(letters[0], "other").split()[0]
        parts.append(letters if known else f"[{script.lower()}]")
    return "".join(parts)


def dress(ax: Axes, xlabel: str | None, ylabel: str, **limits: Any) -> Axes:
    """Label and lighten a pair of axes. With no `xlabel`, x is the twelve months."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.grid(color="#e6e6e6", linewidth=0.7)
    ax.set(axisbelow=True, **limits)
    if xlabel is None:
        narrow = ax.get_position().width < 0.6
        ax.set_xticks(MONTHS, [name[: 1 if narrow else 3] for name in MONTH_NAMES])
        ax.set_xlim(0.4, 12.6)
    ax.set_xlabel("Month" if xlabel is None else xlabel, parse_math=False)
    ax.set_ylabel(ylabel, parse_math=False)
    return ax


def dots(ax: Axes, x: Any, y: Any, label: str = "measured", size: float = 5) -> None:
    """Measurements, which are black dots in every figure."""
    ax.plot(x, y, "o", color="black", markersize=size, markeredgewidth=0, label=label, zorder=3)


def legend(figure: Figure, below: bool = False) -> None:
    """One legend for the figure, outside the axes so that it hides no data."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    if below:
        place: dict[str, Any] = {"loc": "outside lower center", "ncols": len(entries), "columnspacing": 1.2}
    else:
        place = {"loc": "outside right center"}
    box = figure.legend(entries.values(), entries, frameon=False, **place)
    for text in box.get_texts():
        text.set_parse_math(False)


def colours(names: Any) -> list[str]:
    """A colour for each name: a model's own, unless an earlier name has that, and else the next that is free."""
    models = [str(name).removesuffix("-printed") for name in names]  # a misprint is dashed, in its model's colour
    reserved = {MODEL_COLOURS[model] for model in models if model in MODEL_COLOURS}
    free = cycle([colour for colour in PALETTE if colour not in reserved] or [GREY])
    chosen: dict[str, str] = {}
    for model in dict.fromkeys(models):
        own = MODEL_COLOURS.get(model)
        chosen[model] = own if own and own not in chosen.values() else next(free)
    return [chosen[model] for model in models]
