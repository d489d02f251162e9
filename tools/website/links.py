"""Checks a finished site: each link within it leads to a file and a heading, and no page loads from the internet."""

from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    """A page's anchors, the addresses that it links to, and those that it loads by itself."""

    def __init__(self, file: Path) -> None:
        super().__init__()
        self.anchors = {""}
        self.linked: set[str] = set()
        self.loaded: set[str] = set()
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        for name, value in attributes:
            if value and name == "id":
                self.anchors.add(value)
            elif value and name in ("href", "src"):
                (self.linked if tag == "a" else self.loaded).add(value)


def broken(site: Path) -> list[str]:
    """A line for each fault. Links to other sites are not tried."""
    site = site.resolve()
    pages = {file: Page(file) for file in sorted(site.rglob("*.html")) if "_static" not in file.relative_to(site).parts}
    faults = []
    for file, page in pages.items():
        name = file.relative_to(site).as_posix()
        for address in sorted(page.linked | page.loaded):
            parts = urlsplit(address)
            if parts.scheme or parts.netloc:
                if address in page.loaded and parts.scheme != "data":
                    faults.append(f"{name} needs the internet for {address}")
                continue
            target = (file.parent / unquote(parts.path)).resolve() if parts.path else file
            if not target.is_file() or not target.is_relative_to(site):
                faults.append(f"{name} has a broken link: there is no file {address}")
            elif target in pages and unquote(parts.fragment) not in pages[target].anchors:
                faults.append(f"{name} has a broken link: there is no heading {address}")
    return faults
