"""Build the website. Usage: python run.py site [FOLDER]"""

import argparse
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

from . import folder, links, sources

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def build(project: Path, target: Path) -> bool:
    """Write the site of `project` into `target`, and say whether that went with no warning and no broken link."""
    folder.files_made(target)  # a refusal should come before the wait
    with tempfile.TemporaryDirectory() as scratch:
        source, site, cache = (Path(scratch, name) for name in ("source", "site", "cache"))
        sources.prepare(project, source)
        options = ["--quiet", "--fail-on-warning", "--conf-dir", str(HERE), "--doctree-dir", str(cache)]
        status = build_main([*options, str(source), str(site)])
        if not (site / "searchindex.js").exists():  # Sphinx writes this last
            sys.exit(f"Sphinx stopped; its reason is above. Nothing was written to {target}.")
        broken = links.broken(site)
        for line in broken:
            print(line, file=sys.stderr)
        folder.publish(site, target)
    return status == 0 and not broken


def main(arguments: list[str]) -> None:
    """Run the command line."""
    parser = argparse.ArgumentParser("python run.py site", description="Build the notebooks and docs into a website.")
    parser.add_argument("FOLDER", nargs="?", type=Path, default=ROOT / "site", help="new, empty, or an earlier site")
    target = parser.parse_args(arguments).FOLDER.resolve()
    try:
        clean = build(ROOT, target)
    except (folder.NotOurs, sources.Unreadable) as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(f"Could not write the site to {target}: {error}. Choose a folder that you can write to.")
    print(f"Open {target / 'index.html'} in a browser.")
    if not clean:
        sys.exit("The site has the faults listed above. Mend them in the notebooks or the docs, and build it again.")


if __name__ == "__main__":
    main(sys.argv[1:])
