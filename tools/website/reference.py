"""The API reference: the docstring of each name that docs/api.md promises to keep."""

import inspect
import re
from functools import partial
from pathlib import Path

from sphinx.util.inspect import stringify_signature

import solarnb
from solarnb import exercises, explorers, plots, workbench
from solarnb.models.fitting import Fitted
from solarnb.models.model import Model

INTRODUCTION = """\
API reference
=============

This page gives the arguments and the docstring of each call, as ``help(snb.tilted)`` does in a notebook.
For an overview with examples, start at :doc:`api`.
"""
SECTIONS = {
    "solarnb": (solarnb, solarnb.__all__),
    "Figures": (plots, plots.__all__),
    "Explorers": (explorers, explorers.__all__),
    "The workbench": (workbench, workbench.__all__),
    "Exercises": (exercises, ["check", "confirm"]),
}
ARGUMENT = re.compile(r"\w+(, \w+)*: ")  # how a docstring starts a line about one


def page(project: Path) -> str:
    """The page, as reStructuredText."""
    promises = (project / "docs/api.md").read_text(encoding="utf-8")
    promised = set(re.findall(r"[`.](\w+)[`(]", promises))
    parts = [INTRODUCTION]
    for title, (module, names) in SECTIONS.items():
        parts.append(f"{title}\n{'-' * len(title)}\n\n.. currentmodule:: {module.__name__}\n")
        parts += [entry(name, getattr(module, name), promised, name != "SolarWarning") for name in names]
        if module is solarnb:
            parts.append("Models\n------\n\nEvery model is a ``Model``. A ``Fitted`` one has more.\n")
            for kind, already_shown in ((Model, set()), (Fitted, set(dir(Model)))):
                parts.append(f".. currentmodule:: {kind.__module__}\n")
                parts.append(entry(kind.__name__, kind, promised - already_shown, made_by_the_user=False))
    return "\n".join(parts)


def entry(name: str, thing: object, promised: set[str], made_by_the_user: bool = True) -> str:
    """The directive for a function, or for a class with its promised members."""
    if not inspect.isclass(thing):
        return f".. autofunction:: {name}\n"
    ours = [base for base in thing.__mro__ if base.__module__.startswith("solarnb")]
    members = sorted(promised & {member for base in ours for member in vars(base)})
    # Sphinx would take a widget's arguments from a base class, as (*args, **kwargs).
    signature = stringify_signature(inspect.signature(partial(thing.__init__, None)), show_annotation=False)
    directive = f".. autoclass:: {name}{signature if made_by_the_user else '()'}\n"
    return directive + (f"   :members: {', '.join(members)}\n" if members else "")


def as_markup(lines: list[str]) -> list[str]:
    """Our docstrings are plain text, with `code` and a line for each argument. Make reStructuredText of one."""
    paragraphs = [""]
    for line in lines:
        if not line.strip() or ARGUMENT.match(line) or line.startswith("- "):
            paragraphs.append("")
        paragraphs[-1] += f" {line.strip()}"
    marked = []
    for paragraph in filter(str.strip, paragraphs):
        parts = re.split("`([^`]+)`", paragraph.strip())
        parts[::2] = [re.sub(r"[\\*_|`:]", r"\\\g<0>", prose) for prose in parts[::2]]
        parts[1::2] = [rf"\ ``{code.strip()}``\ " for code in parts[1::2]]
        marked += ["".join(parts).removesuffix("\\ "), ""]
    return marked
