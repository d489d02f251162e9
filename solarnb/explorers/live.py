"""Sliders that move a plot while they are dragged.

The still background is sent to the browser once. Each step sends a drawing of what moves, which lies over it. A step
is synchronous, and ipywidgets holds back new slider values while the kernel is busy and then sends the latest, so no
backlog can build up.
"""

from collections.abc import Callable, Iterable
from typing import Any

import ipywidgets as widgets
from matplotlib.artist import Artist

from ..plots.canvas import SCREEN_DPI, Picture, image_tag
from .layers import Layers
from .page import plain, replace_earlier, show

Sketch = Callable[[Picture], tuple[Iterable[Artist], Callable[..., str]]]
HEIGHT = 3.2  # inches, unless the sketch sets another size
TITLE_HEIGHT = 0.3
# Both layers fill the one cell of a grid, so they coincide at any width and zoom. The background sets its height.
BACK = {"grid_area": "1 / 1", "width": "100%", "max_width": "100%", "margin": "0"}
FRONT = BACK | {"height": "0", "min_height": "100%"}


def slider(label: str, value: float, low: float, high: float, step: float = 1) -> widgets.FloatSlider:
    """A slider that shows as many decimals as its step has. Put the unit in `label`."""
    _, _, decimals = f"{step:f}".rstrip("0").partition(".")
    shown = f".{len(decimals)}f"
    return widgets.FloatSlider(value, min=low, max=high, step=step, description=label, readout_format=shown)


class Explorer(widgets.VBox):
    """Controls over a moving picture.

    `sketch(figure)` draws what stays still, axis limits included, and returns the artists that move and a function
    `update`. That takes each control's value by its keyword here, changes the artists, and returns a line of text.
    """

    def __init__(self, sketch: Sketch, **controls: widgets.ValueWidget) -> None:
        self.sketch = sketch
        self.controls = controls
        self._start = self.values
        self._resetting = False
        self._title = ""

        self.figure = Picture(HEIGHT)
        moving, self._update = sketch(self.figure)
        self._layers = Layers(self.figure, moving)

        width = round(self.figure.get_figwidth() * SCREEN_DPI)
        picture = image_tag(self._layers.background, self.figure.alt, "display: block; width: 100%")
        self.background = widgets.HTML(picture, layout=BACK)
        self.image = widgets.Image(layout=FRONT)
        # A readout of fixed height keeps the page still when its text takes another line.
        self.readout = widgets.HTML(layout={"height": "44px", "flex": "1", "overflow": "auto"})
        self.reset_button = widgets.Button(description="Reset", layout={"width": "70px", "flex": "none"})
        self.reset_button.on_click(self.reset)
        for control in controls.values():
            control.observe(self._draw, "value")

        rows = [
            _control_panel(list(controls.values())),
            widgets.GridBox([self.background, self.image], layout={"grid_template_columns": "minmax(0, 1fr)"}),
            widgets.HBox([self.readout, self.reset_button]),
        ]
        super().__init__(rows, layout={"max_width": f"{width}px"})
        self._draw()
        replace_earlier(self, getattr(sketch, "__qualname__", ""))

    @property
    def values(self) -> dict[str, Any]:
        """Each control's present value."""
        return {name: control.value for name, control in self.controls.items()}

    def still(self, title: str = "") -> Picture:
        """The present view as an ordinary figure, which also shows where widgets do not run."""
        figure = Picture(HEIGHT)
        _, update = self.sketch(figure)
        update(**self.values)
        if title:
            figure.set_figheight(figure.get_figheight() + TITLE_HEIGHT)
            figure.headline(title)
        return figure

    def with_still(self, title: str) -> "Explorer":
        """This explorer, to end a cell with. While it is not running, as on GitHub, it shows as `still(title)`."""
        self._title = title
        return self

    def reset(self, _: object = None) -> None:
        """Put every control back, and draw once."""
        self._resetting = True
        for name, value in self._start.items():
            self.controls[name].value = value
        self._resetting = False
        self._draw()

    def _draw(self, _: object = None) -> None:
        if self._resetting:
            return
        try:
            self.text = self._update(**self.values) or ""
            kind, drawing = self._layers.foreground()
        except Exception as error:  # JupyterLab would put it in a log that nobody opens
            self.readout.value = f"<b>{type(error).__name__}: {plain(error)}</b>"
            raise
        with self.image.hold_sync():  # one message, so that the browser never reads one format as the other
            self.image.format = kind
            self.image.value = drawing
        self.readout.value = f'<div role="status" style="line-height: 20px">{plain(self.text)}</div>'

    def _ipython_display_(self) -> None:
        show(self, "the sliders", self.still(self._title))

    def __repr__(self) -> str:
        return f"<Explorer of {', '.join(self.controls)}: run the notebook to use it>"


def _control_panel(controls: list[widgets.ValueWidget]) -> widgets.Box:
    """The controls, two to a row where there is room, with their labels lined up."""
    longest = max((len(control.description) for control in controls), default=0)
    for control in controls:
        # "ch" is the width of a digit, and most letters are narrower. What the labels leave goes to the sliders.
        control.style.description_width = f"{0.8 * longest + 3:.1f}ch"
        control.layout.width = "380px"
    return widgets.Box(controls, layout={"flex_flow": "row wrap"})
