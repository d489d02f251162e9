"""Write a Binder link for each notebook into the README. Usage: python run.py links [URL] [--ref BRANCH]"""

import argparse
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

ROOT = Path(__file__).resolve().parents[1]
START, END = "<!-- binder links -->", "<!-- end of binder links -->"


def repository(address: str) -> str:
    """The part of a Binder link that names the repository. A login in the address is dropped: the link is public."""
    parts = urlsplit(re.sub(r"^[\w.-]+@([\w.-]+):/?", r"ssh://\1/", address.strip()))
    host, path = (parts.hostname or "").removeprefix("www."), unquote(parts.path).strip("/")
    project = path.removesuffix(".git")
    if parts.scheme not in ("http", "https", "ssh", "git") or "." not in host or not project:
        raise ValueError("That is not the public address of a repository. Give one like https://HOST/OWNER/NAME.")
    if host == "github.com":
        if project.count("/") != 1:
            raise ValueError("A GitHub address must end in OWNER/NAME. Give a branch with --ref.")
        return f"gh/{quote(project)}"
    if host == "gitlab.com":
        return f"gl/{quote(project, safe='')}"
    port = f":{parts.port}" if parts.port and parts.scheme == "https" else ""
    return "git/" + quote(f"https://{parts.hostname}{port}/{path}", safe="")


def start(address: str, ref: str) -> str:
    """What the Binder links of one repository and branch start with."""
    return f"https://mybinder.org/v2/{repository(address)}/{quote(ref, safe='')}"


def link(base: str, notebook: str) -> str:
    """The address that opens one notebook on Binder. `base` comes from `start`."""
    path = f"lab/tree/notebooks/{quote(notebook)}"
    return f"{base}?urlpath={quote(path, safe='')}"


def known_start(readme: str, folder: Path) -> str | None:
    """The start of the README's Binder links, or else of those for the git remote, if either is there."""
    written = re.search(r"(https://mybinder\.org/v2/\S+)\?urlpath=", readme.partition(START)[2])
    if written:
        return written[1]
    try:
        return start(remote(folder), "HEAD")
    except ValueError:
        return None


def with_links(readme: str, address: str, ref: str, notebooks: list[str]) -> str:
    """The README with new links between its two markers."""
    before, _, rest = readme.partition(START)
    if END not in rest:
        raise ValueError(f"The README needs the lines {START} and {END}, to put the links between.")
    base = start(address, ref)
    links = [f"- [{name.removesuffix('.ipynb')}]({link(base, name)})" for name in notebooks]
    return "\n".join(
        [
            before + START,
            "Open a notebook on Binder, with nothing to install:",
            "",
            *links,
            "",
            END + rest.partition(END)[2],
        ]
    )


def remote(folder: Path) -> str:
    """The address of the git remote: origin, or else the first."""

    def git(*arguments: str) -> list[str]:
        return subprocess.run(["git", "remote", *arguments], cwd=folder, capture_output=True, text=True).stdout.split()

    try:
        return git("get-url", min(git(), key=lambda name: name != "origin"))[0]
    except (OSError, ValueError, IndexError):
        raise ValueError(
            "There is no git remote. Give the repository's public address: python run.py links URL"
        ) from None


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python run.py links", description="Write Binder links into the README.")
    parser.add_argument("URL", nargs="?", help="the repository's public address (default: the git remote)")
    parser.add_argument("--ref", default="HEAD", help="a branch, tag or commit (default: the main branch)")
    chosen, file = parser.parse_args(), ROOT / "README.md"
    names = sorted(path.name for path in (ROOT / "notebooks").glob("[0-9]*.ipynb"))
    try:
        text = with_links(file.read_text(encoding="utf-8"), chosen.URL or remote(ROOT), chosen.ref, names)
    except ValueError as error:
        sys.exit(str(error))
    file.write_text(text, encoding="utf-8", newline="\n")
    print(f"Wrote {len(names)} Binder links into README.md.")
