"""The upper part of the workbench: a file or twelve values, and the menus that correct how they are read."""

import io
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as widgets

from ..checks import SolarWarning
from ..readers import Question, ReadError, Source, contents, degrees, menu, read_station
from ..stations.station import Station
from ..stations.units import COLUMNS
from .markup import box, field, fold, in_words, notice, paragraph, rows
from .typed import KINDS, typed_station

AUTOMATIC = "(automatic)"
NOT_USED = "(not used)"
ROLES = ("date", "year", "month", "day", "hour", "station")  # the columns that say when and where


class Line(widgets.VBox):
    """A row of controls, under the open questions that they settle."""

    def __init__(self, *controls: widgets.Widget) -> None:
        self.controls = controls
        self.note = widgets.HTML(layout={"display": "none"})
        super().__init__([self.note, rows(*controls)])

    def ask(self, questions: list[tuple[Question, widgets.Widget | None]]) -> bool:
        """Show the questions for these controls, and say whether there are any. A line with none takes the rest."""
        own = [(question, control) for question, control in questions if control in (self.controls or [None])]
        self.note.value = notice("note", *(paragraph(in_words(question.text)) for question, _ in own))
        self.note.layout.display = None if own else "none"
        for control in self.controls:
            is_asked = any(control is asked for _, asked in own)
            control.layout.border = "2px solid #0072B2" if is_asked else None
        return bool(own)


class Inputs(widgets.VBox):
    """Calls `changed()` when the reader has given something new. `station()` then reads it."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed = changed
        self._files: list[Source] = []
        self._from_typing = False
        self._busy = False
        self._latitude_spent = False  # whether the latitude in the box has served for an earlier input
        self._asking = False  # whether a question opened the menus

        self.upload = widgets.FileUpload(description="Upload files", multiple=True, layout={"width": "376px"})
        self.path = box("or a path", "then press Enter")
        hint = "paste, then press Tab"
        self.typed = field(widgets.Textarea, "or twelve values", placeholder=hint, rows=1, continuous_update=False)
        self.kind = field(widgets.Dropdown, "which are", options=list(KINDS))
        self.latitude = box("Latitude (° north)", "such as 23.8; blank for the file's")
        self.place = _menu("Station")
        self.columns = {quantity: _menu(f"{quantity} column") for quantity in (*COLUMNS, *ROLES)}
        self.units = {quantity: _menu(f"{quantity} unit") for quantity in COLUMNS}
        self.options = {
            "dayfirst": _menu("Date order", {"day first": True, "month first": False}),
            "decimal": _menu("Decimal mark", {"point": ".", "comma": ","}),
            "sheet": _menu("Sheet"),
            "encoding": box("Encoding", "such as cp932"),
            "stamps": _menu("A time marks the", {f"{at} of its interval": at for at in ("start", "middle", "end")}),
            "shift_hours": box("Hours to add", "to get local time, such as 6"),
        }

        lines = [Line(self.upload, self.path), Line(self.typed, self.kind), Line(self.latitude, self.place)]
        corrections = [Line(), *(Line(self.columns[quantity], self.units[quantity]) for quantity in COLUMNS)]
        others = [*(self.columns[role] for role in ROLES), *self.options.values()]
        corrections += [Line(*others[first : first + 2]) for first in range(0, len(others), 2)]
        self._lines, self._corrections = lines, corrections
        self._forget_choices()
        for line in (*lines, *corrections):
            for control in line.controls:
                control.observe(self._notice, "value")
        self.menus = fold("Columns and units", widgets.VBox(corrections))
        super().__init__([*lines, self.menus])

    def station(self) -> Station:
        """What the reader gave last, read as the menus say. Its doubts are in its `warnings`."""
        questions: Sequence[Question] = ()
        try:
            with warnings.catch_warnings(action="ignore", category=SolarWarning):
                return self._read_typing() if self._from_typing else self._read_files()
        except ReadError as error:
            questions = error.questions
            raise
        finally:
            self._ask(questions)

    def _ask(self, questions: Sequence[Question]) -> None:
        """Put each question beside its control. The menus are open for as long as one of theirs is."""
        paired = [(question, self._control_for(question)) for question in questions]
        for question, control in paired:
            if question.choices and question.argument in ("units", "sheet") and control is not None:
                known = [value for _, value in control.options[1:]]
                _offer(control, {choice: choice for choice in (*question.choices, *known)})
        for line in self._lines:
            line.ask(paired)
        asked = [line for line in self._corrections if line.ask(paired)]
        for line in self._corrections:
            line.layout.order = "-1" if line in asked else None  # at the top, so that nobody has to look for it
        if asked or self._asking:
            self.menus.selected_index = 0 if asked else None
        self._asking = bool(asked)

    def _control_for(self, question: Question) -> Any:
        by_quantity = {"columns": self.columns, "units": self.units}
        if question.argument in by_quantity:
            return by_quantity[question.argument].get(question.quantity or "")
        return {"latitude": self.latitude, "station": self.place, **self.options}.get(question.argument)

    def _notice(self, change: dict) -> None:
        if self._busy:  # filling the menus changes them, and that is no reason to read again
            return
        self._busy = True
        try:
            origin = change["owner"]
            first_typing = origin is self.typed and not self._from_typing
            if (origin in (self.upload, self.path) or first_typing) and change["new"]:
                self._start_on(origin)
            elif origin is self.place and change["old"]:
                self._forget_latitude()
            if self._files or (self._from_typing and self.typed.value.strip()):
                self._changed()
        finally:
            self._busy = False

    def _start_on(self, origin: widgets.ValueWidget) -> None:
        """Take a new input, and forget the last one with all that was said about it."""
        for source in (self.upload, self.path, self.typed):
            if source is not origin:
                empty = type(source.value)()
                source.set_trait("value", empty)  # in ipywidgets 7, an upload's value is read-only
        self._from_typing = origin is self.typed
        path = self.path.value.strip().strip('"')  # Windows copies a path with quotes round it
        self._files = [path] if path else _opened(self.upload.value)
        self._forget_latitude()
        self._forget_choices()

    def _forget_latitude(self) -> None:
        """One place's latitude must not serve for the next. One that was typed in advance stays."""
        if self._latitude_spent:
            self.latitude.value = ""
        self._latitude_spent = False

    def _forget_choices(self) -> None:
        for control in (self.place, *self.columns.values(), *self.units.values(), *self.options.values()):
            if isinstance(control, widgets.Dropdown):
                control.index = 0
            else:
                control.value = ""
        for control in (self.place, *self.columns.values(), self.options["sheet"]):
            _offer(control, {})
        for quantity, control in self.units.items():
            _offer(control, {unit: unit for unit in menu(quantity)})

    def _read_typing(self) -> Station:
        latitude = self._latitude()
        if latitude is None:
            raise ReadError("", Question("Type the latitude of this place, such as 23.8 or 33.9 S.", "latitude"))
        return typed_station(self.typed.value, self.kind.value, latitude)

    def _read_files(self) -> Station:
        options = {name: None if control.value == "" else control.value for name, control in self.options.items()}
        labels, places = contents(self._files, options["encoding"], options["sheet"])
        _offer(self.place, {place: place for place in places})
        for control in self.columns.values():
            _offer(control, {label: label for label in (NOT_USED, *labels)})

        chosen = {quantity: control.value for quantity, control in self.columns.items() if control.value is not None}
        columns = {quantity: None if label == NOT_USED else label for quantity, label in chosen.items()}
        units = {quantity: control.value for quantity, control in self.units.items() if control.value}
        return read_station(self._files, self._latitude(), self.place.value, columns, units, **options)

    def _latitude(self) -> float | None:
        typed = self.latitude.value.strip()
        if not typed:
            return None
        latitude = degrees(typed)
        if latitude is None:
            text = f"The latitude must be a number from -90 to 90, such as 23.8 or 33.9 S; got {typed!r}."
            raise ReadError("", Question(text, "latitude"))
        self._latitude_spent = True
        return latitude


def _menu(label: str, choices: dict[str, Any] | None = None) -> widgets.Dropdown:
    """A menu whose first choice, with the value None, leaves the matter to the file reader."""
    control = field(widgets.Dropdown, label)
    _offer(control, choices or {})
    return control


def _offer(control: widgets.Dropdown, choices: dict[str, Any]) -> None:
    """Fill a menu. What the reader chose stays, if it is still among the choices."""
    options = ((AUTOMATIC, None), *choices.items())
    if tuple(control.options) != options:
        chosen = control.value
        control.options = options
        control.index = next((place for place, (_, value) in enumerate(options) if value == chosen), 0)


def _opened(uploads: Any) -> list[Source]:
    if isinstance(uploads, dict):  # ipywidgets 7, which Colab has, keeps them by name
        uploads = [{"name": name, **upload} for name, upload in uploads.items()]
    files: list[Source] = []
    for upload in uploads:
        file = io.BytesIO(upload["content"])
        file.name = upload["name"]
        files.append(file)
    return files
