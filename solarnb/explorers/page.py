"""What every widget on a notebook's page needs: text that stays text, a stand-in while it is not running, and an end
when its cell runs again.
"""

import html
import re
from pathlib import Path

import ipywidgets as widgets
from IPython.core.getipython import get_ipython
from IPython.display import display

from ..plots.canvas import Picture, image_tag, running_cell

STYLE = Path(__file__).with_name("stand_in.css").read_text(encoding="utf-8")
_made: dict[tuple[str, str], list[tuple[int, widgets.Widget]]] = {}  # by cell and kind, with the run that made each


def show(widget: widgets.Box, what: str, still: Picture | None = None) -> None:
    """Display `widget`, and after it a stand-in for when the notebook is opened again: `still`, and how to start."""
    widget.add_class("solarnb-live")
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}  # the same in ipywidgets 7 and 8
    forms: dict[str, object] = {"application/vnd.jupyter.widget-view+json": view, "text/plain": repr(still or widget)}
    about: dict[str, object] = {}
    spare = ""
    if still is not None:
        # A front end shows the one form that it likes best: the widget if it can, and else the picture.
        picture, about = still.for_notebook()
        forms["image/png"] = picture
        if running_cell():  # JupyterLab likes a saved widget best even when it is dead, so it needs a second picture
            spare = image_tag(picture, still.alt, f"display: none; width: {about['width']}px; max-width: 100%")
    # Only JupyterLab hides this under a running widget, so it must be true either way.
    advice = f"If you do not see {what}, run the notebook. In JupyterLab, choose <i>Run &gt; Run All Cells</i>."
    stand_in = f'<div class="solarnb-stand-in">{spare}<p>{advice}</p></div><style>{STYLE}</style>'
    display(forms, metadata={"image/png": about}, raw=True)
    display({"text/html": stand_in}, raw=True)


def plain(text: object) -> str:
    """HTML that shows `text` as it is. JupyterLab typesets $...$ in a widget, but not across an element."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(str(text)))


def replace_earlier(widget: widgets.Widget, kind: str) -> None:
    """Close what the same cell made when it last ran: ipywidgets keeps every widget alive until it is closed."""
    cell = running_cell()
    if not cell:  # this front end does not tell its cells apart, and the earlier widget may be in use in another
        return
    this_run = getattr(get_ipython(), "execution_count", 0)
    made = _made.setdefault((cell, kind), [])
    while made and made[0][0] != this_run:
        _, earlier = made.pop(0)
        _close(earlier)
    made.append((this_run, widget))


def _close(widget: widgets.Widget) -> None:
    for child in getattr(widget, "children", ()):
        _close(child)
    for name in ("layout", "style"):
        if hasattr(widget, name):
            _close(getattr(widget, name))
    widget.unobserve_all()
    widget.close()
