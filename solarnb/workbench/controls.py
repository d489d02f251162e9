"""The workbench itself: the inputs, the reader's choices, and the places where the results appear."""

import ipywidgets as widgets

from ..explorers.page import replace_earlier, show
from ..stations.screening import REPEATED
from ..stations.spells import REASON
from ..stations.station import Station
from ..stations.units import COLUMNS
from . import downloads, report
from .answer import Answer, collected, work_out
from .inputs import Inputs
from .markup import box, field, fold, rows
from .typed import typed_longitude, typed_zone

NONE = "(none)"
PERIODS = [("the last 365 days", True), ("every day", False)]


class Workbench(widgets.VBox):
    """Upload files, give a path or type twelve values; read the answer; download the record, its model and hours.

    It starts on `station`. After each input that works, `.station` is that input's Station, for use in other cells.
    """

    def __init__(self, station: Station) -> None:
        self._busy = False
        self.inputs = Inputs(self._read)
        self.unit = field(widgets.Dropdown, "Show in", options=list(report.UNITS))
        self.beside = field(widgets.Dropdown, "Beside ours, show", options=[NONE])
        self.instead = widgets.Checkbox(description="Use it in place of ours", indent=False, layout={"width": "190px"})
        self.unit.layout.width = "210px"
        self.beside.layout.width = "345px"
        self.longitude = box("Longitude (° east)", "such as 90.4, or -70.7")
        self.timezone = box("Time zone", "such as Asia/Dhaka, or 5.75")
        self.last_year = field(widgets.Dropdown, "Period", options=PERIODS)
        self.trust = {column: _trust_box(column) for column in COLUMNS}
        self.progress = widgets.FloatProgress(max=1, description="Comparing", layout={"display": "none"})
        # Each part is sent only when it changes, so a new unit does not send a long CSV down a slow line again.
        self.message = widgets.HTML()
        self.result = widgets.HTML()
        self.months = widgets.HTML()
        self.files = widgets.HTML()
        self.hours = widgets.HTML()
        self.working = widgets.HTML()
        self.record = widgets.HTML()

        self.unit.observe(self._write_page, "value")  # the files keep their own units
        for control in (self.beside, self.instead):
            control.observe(self._show, "value")
        for control in (self.longitude, self.timezone, self.last_year):
            control.observe(self._make_hours, "value")
        for control in self.trust.values():
            control.observe(self._overrule, "value")
        hour_panel = widgets.VBox([rows(self.longitude, self.timezone, self.last_year), self.hours])
        choices = rows(self.unit, self.beside, self.instead)
        hour_fold = fold("Hourly file, for pvlib", hour_panel)
        answer = [self.result, *self.trust.values(), self.months]
        self.report = widgets.VBox([*answer, choices, self.working, self.record, self.files, hour_fold])
        super().__init__([self.inputs, self.progress, self.message, self.report], layout={"max_width": "800px"})
        self._start_on(station)
        replace_earlier(self, "Workbench")

    @property
    def view(self) -> report.View:
        """The reader's present choices."""
        return report.View(self.unit.value, self._answer.others.get(self.beside.value), self.instead.value)

    def _read(self) -> None:
        self.report.layout.display = "none"  # the last answer must not pass for this input's
        self.message.value = "Reading…"
        try:
            self._start_on(self.inputs.station())
        except Exception as error:  # JupyterLab would hide it in a log, and the page would seem to do nothing
            self.message.value = report.refusal(error)
            for part in (self.result, self.months, self.working, self.record, self.files, self.hours):
                part.value = ""
        else:
            self.message.value = ""
            self.report.layout.display = None

    def _start_on(self, station: Station) -> None:
        """Move on to a new input, with a tick box for each column that may get values back."""
        self._as_read = station
        problems = station.problems
        disputed = set(problems.loc[problems["reason"].str.startswith((REASON, REPEATED)), "column"])
        self._busy = True
        for column, control in self.trust.items():
            control.value = False
            control.layout.display = None if column in disputed else "none"
        self.longitude.value = ""  # the last place's would give wrong hours without a word
        self._busy = False
        self._take(station)

    def _overrule(self, _: object) -> None:
        if self._busy:
            return
        station = self._as_read
        with collected():  # the page shows the station's warnings
            for column, control in self.trust.items():
                station = station.trusting(column) if control.value else station
        self._take(station)

    def _take(self, station: Station) -> None:
        """Work out the answer for `station`, and show it."""

        def advance(share: float) -> None:
            self.progress.value = share
            self.progress.layout.display = None

        try:
            self._answer: Answer = work_out(station, advance)
        finally:
            self.progress.layout.display = "none"
        self.station = station

        self._busy = True  # filling the menu changes it, and that is no reason to show the page again
        chosen = self.beside.value
        self.beside.options = [NONE, *self._answer.others]
        self.beside.value = chosen if chosen in self._answer.others else NONE
        self._busy = False
        self._show()
        self.record.value = report.what_was_read(station)

    def _show(self, _: object = None) -> None:
        if self._busy:
            return
        view = self.view
        self.instead.disabled = view.beside is None
        self._write_page()
        self.files.value, self._filled = downloads.files(self.station, view.used(self._answer))
        self._make_hours()

    def _write_page(self, _: object = None) -> None:
        self.result.value, self.months.value = report.summary(self._answer, self.view)
        self.working.value = report.working(self._answer, self.view)

    def _make_hours(self, _: object = None) -> None:
        if self._busy:
            return
        self.last_year.disabled = self.station.step != "daily"
        longitude = typed_longitude(self.longitude.value)
        timezone = typed_zone(self.timezone.value)
        if longitude == "" or timezone == "":
            self.hours.value = "Type the longitude and the time zone to get the file."
            return
        days = self._filled if self.station.step == "daily" else None
        if days is not None and self.last_year.value:
            days = days.tail(365)
        try:
            self.hours.value = downloads.hours_file(self._answer, self.view, days, longitude, timezone)
        except ValueError as error:
            self.hours.value = report.refusal(error)

    def _ipython_display_(self) -> None:
        show(self, "the workbench")

    def __repr__(self) -> str:
        return "<Workbench: run the notebook to use it>"


def _trust_box(column: str) -> widgets.Checkbox:
    label = f"Trust my {column}: keep the values that look like a bad spell or a repeated fill"
    return widgets.Checkbox(description=label, indent=False, layout={"width": "auto"})
