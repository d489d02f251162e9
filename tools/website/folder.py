"""Puts a new site in the user's folder. It replaces or removes only files that an earlier build wrote, unchanged."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path

RECORD = ".solarnb-site"  # a line for each file that a build wrote: its digest and its path
LEFT_BY_THE_SYSTEM = {".DS_Store", "Thumbs.db", "desktop.ini"}


class NotOurs(Exception):
    """The site would take the place of something of the user's."""


def lines(folder: Path) -> dict[Path, str]:
    """Each file in `folder` and below it, with its line for the record."""
    found = {}
    for file in sorted(folder.rglob("*")):
        if file.is_file() and not file.is_symlink():
            path = file.relative_to(folder)
            found[path] = f"{hashlib.sha256(file.read_bytes()).hexdigest()} {path.as_posix()}"
    return found


def files_made(target: Path) -> set[Path]:
    """The files in `target` that are as a build left them. Raises NotOurs unless it is new, empty or a site."""
    if (target / RECORD).is_file():
        recorded = set((target / RECORD).read_text(encoding="utf-8", errors="replace").splitlines())
        return {path for path, line in lines(target).items() if line in recorded}
    if target.is_file() or (target.is_dir() and set(os.listdir(target)) - LEFT_BY_THE_SYSTEM):
        raise NotOurs(
            f"{target} already holds something that this command did not make, so it was left alone. "
            "Name a new or empty folder: python run.py site FOLDER"
        )
    return set()


def publish(site: Path, target: Path) -> None:
    """Copy `site` into `target`, and remove what is left of the last one."""
    old = files_made(target)
    new = lines(site)
    for path in new:
        if path not in old and os.path.lexists(target / path):
            raise NotOurs(
                f"{target / path} is not as this command left it, so nothing was changed. "
                "Move that file away, or name a new folder: python run.py site FOLDER"
            )
    listing = "".join(f"{line}\n" for line in new.values())
    target.mkdir(parents=True, exist_ok=True)
    with open(target / RECORD, "a", encoding="utf-8") as record:  # if we are stopped, both sites' files are known
        record.write(listing)
    for path in new:
        (target / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(site / path, target / path)
    for path in old - set(new):
        (target / path).unlink()
        with suppress(OSError):  # the folder still holds other files
            (target / path).parent.rmdir()
    (target / RECORD).write_text(listing, encoding="utf-8")
