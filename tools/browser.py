"""A real JupyterLab on loopback and a real Chromium, for the browser tests and benchmarks."""

import atexit
import json
import os
import re
import secrets
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import nbformat
from playwright.sync_api import Browser, Locator, Page, sync_playwright

PANEL = "window.jupyterapp.shell.currentWidget"


def find_chromium() -> str | None:
    """Chromium, Chrome or Edge. Windows and macOS do not put them on PATH, so their usual places are tried too."""
    places = ["chromium", "chromium-browser", "google-chrome", "chrome"]
    for program in ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"):
        for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
            if variable in os.environ:
                places.append(str(Path(os.environ[variable], program)))
    places.append("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
    return next(filter(None, map(shutil.which, places)), None)


CHROMIUM = find_chromium()


@cache
def chromium() -> Browser:
    """One browser for the whole process."""
    playwright = sync_playwright().start()
    atexit.register(playwright.stop)
    return playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])


class Lab:
    """Opens notebooks from `folder` in a window of 1280 x 720."""

    def __init__(self, browser: Browser, address: str, token: str, folder: Path) -> None:
        self.browser, self.address, self.token, self.folder = browser, address, token, folder
        self.context = browser.new_context(viewport={"width": 1280, "height": 720})
        self.context.set_default_timeout(90_000)
        self.page: Page | None = None

    def visit(self, place: str = "") -> Page:
        """A new window in place of the last one, at that place on the server."""
        if self.page is not None:
            self.page.close()
        self.page = self.context.new_page()
        self.page.goto(f"{self.address}{place}?token={self.token}")
        self.page.wait_for_function("window.jupyterapp?.restored.then(() => true)")
        return self.page

    @contextmanager
    def open(self, notebook: str, run: bool = True, new_window: bool = False) -> Iterator[Page]:
        """A page with the notebook open in a new kernel and, if `run`, all its cells run.

        Loading JupyterLab takes longer than most tests, so one window serves until something fails in it.
        """
        if new_window or self.page is None or self.page.is_closed():
            self.visit(f"lab/workspaces/{secrets.token_hex(4)}")
        page = self.page
        try:
            command(page, "filebrowser:open-path", path=notebook)
            page.wait_for_function(
                f"path => {PANEL}?.context?.path === path && {PANEL}.sessionContext.session?.kernel?.status === 'idle' "
                f"&& {PANEL}.sessionContext.session.kernel.connectionStatus === 'connected'",
                arg=notebook,
            )
            if run:
                command(page, "notebook:run-all-cells")
            yield page
            page.evaluate(
                f"async () => {{ const panel = {PANEL}; await panel.sessionContext.shutdown(); panel.dispose() }}"
            )
        except BaseException:
            page.close()
            raise


def write_notebook(path: Path, *sources: str) -> None:
    """A notebook of these code cells."""
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)


def command(page: Page, name: str, **arguments: object) -> None:
    """Do what a JupyterLab menu item does, and wait for it."""
    page.evaluate("async ([name, args]) => { await window.jupyterapp.commands.execute(name, args) }", [name, arguments])


def ask_kernel(page: Page, expression: str) -> str:
    """The value of a Python expression in the notebook's kernel, as text. It waits for all that was sent before it."""
    script = f"""async value => {{
        const request = {{code: '', silent: true, user_expressions: {{value}}}};
        const silence = new Promise((_, fail) => setTimeout(fail, 90_000, 'the kernel did not answer'));
        const reply = await Promise.race([{PANEL}.sessionContext.session.kernel.requestExecute(request).done, silence]);
        return reply.content.user_expressions.value.data['text/plain'];
    }}"""
    return page.evaluate(script, expression)


def reveal(page: Page, text: str) -> Locator:
    """Select and scroll to the last code cell whose source holds `text`, and return its element."""
    page.evaluate(
        f"""async text => {{
            const book = {PANEL}.content;
            const i = book.widgets.findLastIndex(
                c => c.model.type == 'code' && c.model.sharedModel.source.includes(text));
            book.activeCellIndex = i;
            await book.scrollToItem(i, 'start');
        }}""",
        text,
    )
    return page.locator(".jp-Cell.jp-mod-active")


def control(cell: Locator, label: str) -> Locator:
    """The control whose label starts with `label`."""
    named = cell.page.locator(".widget-label", has_text=re.compile(f"^{re.escape(label)}"))
    return cell.locator(".widget-inline-hbox").filter(has=named).first


@contextmanager
def lab(scratch: Path) -> Iterator[Lab]:
    """Start JupyterLab as a user would, on a copy of the notebooks and with settings of its own."""
    folder = scratch / "notebooks"
    with serve([sys.executable, "-m", "solarnb", "lab", str(folder)], folder, scratch) as running:
        yield running


@contextmanager
def serve(start: list[str], folder: Path, scratch: Path, **where: Any) -> Iterator[Lab]:
    """Run `start`, a command that serves `folder` in JupyterLab. `where` may give its `cwd` and `env`.

    Jupyter's own folders and the log, lab.log, go in `scratch`.
    """
    homes = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")
    where["env"] = where.get("env", os.environ) | {name: str(scratch / name.lower()) for name in homes}
    start = [*start, "--no-browser", "--allow-root", "--ip=127.0.0.1", "--LabApp.expose_app_in_browser=True"]
    answered = scratch / "jupyter_config_dir/lab/user-settings/@jupyterlab/apputils-extension"
    answered.mkdir(parents=True, exist_ok=True)  # or a question about Jupyter's news covers a corner of the page
    (answered / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}', encoding="utf-8")
    with open(scratch / "lab.log", "wb") as log:
        server = subprocess.Popen(start, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **where)
    pid = server.pid
    try:
        about = started(server, scratch)
        pid = about["pid"]  # under run.py the server is a child of the process that we started
        running = Lab(chromium(), about["url"], about["token"], folder)
        with running.context:
            yield running
    finally:
        if server.poll() is None:
            os.kill(pid, signal.SIGTERM)
        server.wait(60)


def started(server: subprocess.Popen, scratch: Path) -> dict[str, Any]:
    """Wait for JupyterLab to start, and return its address, token and process id."""
    for _ in range(1200):
        time.sleep(0.1)
        log = (scratch / "lab.log").read_text(encoding="utf-8", errors="replace")
        found = [file.read_text(encoding="utf-8") for file in scratch.glob("jupyter_runtime_dir/jpserver-*.json")]
        if any(found) and "is running at" in log:
            return json.loads(found[0])
        if server.poll() is not None:
            break
    raise RuntimeError(f"JupyterLab did not start:\n{log}")
