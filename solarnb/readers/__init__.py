"""A file becomes a Station in four stages, each a folder: bytes, table, time and meaning. `joining.py` ends the work.
`reading.py` runs them in order. What columns are called is in `names.py`, and what services do in `services.py`.
"""

from .bytes.files import LIMIT, Source
from .meaning.spellings import menu
from .messages import Question, ReadError
from .reading import contents, read_station
from .table.notes import degrees

__all__ = ["LIMIT", "Question", "ReadError", "Source", "contents", "degrees", "menu", "read_station"]
