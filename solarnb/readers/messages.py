"""What the reader tells its user: errors that stop it, questions that only the user can settle, and doubts."""

from collections.abc import Sequence
from dataclasses import dataclass

from .words import unique

OTHER_LAYOUTS = (
    "If that is not how the table is meant, load it with pandas, put it in order, and give the DataFrame to "
    "read_station. docs/station-files.md has an example, and a plain table to copy your data into."
)


@dataclass(frozen=True)
class Question:
    """Something that only the user can settle. `text` is plain words; `argument` is that of `read_station`."""

    text: str
    argument: str
    quantity: str | None = None  # the key in `columns` or `units`; None where that is the open matter
    choices: tuple = ()

    @property
    def advice(self) -> str:
        """How to answer in Python. A guess at a column, a unit or a station would get pasted, so none is made."""
        if self.argument == "dayfirst":
            return f"Pass dayfirst={self.choices[0]}, which is likelier, or else dayfirst={self.choices[1]}."
        if self.argument in ("station", "sheet") and self.choices:
            return f"Pass {self.argument}= with one of: {listing(self.choices, 60)}."
        if self.quantity:
            return f"Pass {self.argument}={{{self.quantity!r}: ...}}."
        if self.argument == "columns":
            return "Pass columns=, a dict from our name to the file's."
        return f"The argument is {self.argument}=."


class ReadError(ValueError):
    """A file cannot be read as it stands. Its parts are in plain words, and only the message adds Python to them."""

    def __init__(self, cause: str, *questions: Question) -> None:
        super().__init__(cause)
        self.cause = cause  # "" if nothing is wrong but the open questions
        self.questions = list(questions)
        self.file = ""
        self.seen: list[list[str]] = []  # the header and the first rows, in cells

    def __str__(self) -> str:
        parts = [f"Cannot read {self.file or 'the table'}. {self.cause}".strip()]
        parts += [f"{question.text} {question.advice}" for question in self.questions]
        is_a_list = len(self.questions) > 1 and not self.cause
        lines = [("\n- " if is_a_list else " ").join(parts)]
        if self.seen:
            rows = [f"    {' | '.join(cells):.200}" for cells in self.seen]
            lines += ["It starts like this:", *rows, OTHER_LAYOUTS]
        return "\n".join(lines)


class MissingFile(ReadError, FileNotFoundError):
    """There is no file at the path."""


class Log:
    """The doubts and questions of one reading. A stage notes a question and carries on, so that one error lists all."""

    def __init__(self) -> None:
        self.doubts: list[str] = []
        self.questions: dict[Question, str] = {}  # each with its file
        self.seen: dict[str, list[list[str]]] = {}  # the start of each file
        self.file = ""  # the one in hand, which questions and errors are about; "" for all of them

    def doubt(self, *texts: str) -> None:
        """Note things that the Station will warn of, each once."""
        self.doubts = unique([*self.doubts, *texts])

    def ask(self, question: Question) -> None:
        """Note something that stops the reading."""
        self.questions.setdefault(question, self.file)

    def is_open(self, *matters: str) -> bool:
        """Whether a question was asked about one of these arguments or quantities."""
        return any(question.argument in matters or question.quantity in matters for question in self.questions)

    def completed(self, error: ReadError) -> ReadError:
        """The error with the open questions, and the start of the file that it is about."""
        if self.is_open("station", "sheet"):  # the fault may lie in a part that the user does not want
            error = ReadError("")
        at_fault = [self.file] if error.cause or error.questions else []
        files = unique([*at_fault, *self.questions.values()]) or list(self.seen)
        error.questions = [*self.questions, *error.questions]
        error.file = ", ".join(files)
        error.seen = self.seen.get(files[0], []) if files else []
        return error


def which_one(argument: str, opening: str, choices: Sequence[str]) -> Question:
    """The question that asks for one of several stations or sheets."""
    return Question(f"{opening} Which one do you want?", argument, None, tuple(choices))


def counted(number: int, noun: str) -> str:
    """Such as "1 cell" or "1,200 cells"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listing(texts: Sequence[str], most: int = 20) -> str:
    """Such as "Oak, Elm, and 3 more"."""
    more = f", and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more
