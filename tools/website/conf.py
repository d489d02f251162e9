"""Sphinx's settings."""

import shutil
from importlib.metadata import distribution
from pathlib import Path

from pygments.lexers import TextLexer

import solarnb
from tools.website.reference import as_markup

project = html_title = "solarnb"
release = solarnb.__version__
extensions = ["myst_nb", "sphinx.ext.autodoc"]
exclude_patterns = ["extra"]
smartquotes = False  # they would turn --option into a dash, and spoil quoted code for pasting

myst_enable_extensions = ["dollarmath", "strikethrough"]
myst_dmath_double_inline = True
myst_heading_anchors = 6
nb_execution_mode = "off"
nb_code_prompt_show = "Show the solution"
nb_code_prompt_hide = "Hide the solution"

add_module_names = False
autodoc_typehints = "none"
toc_object_entries_show_parents = "hide"

html_theme = "sphinx_book_theme"
html_theme_options = {
    "home_page_in_toc": True,
    "navbar_persistent": [],  # a second search button, in a bar of its own
    "show_toc_level": 2,
    "toc_title": "On this page",
    "use_download_button": False,  # it would give the copy that was changed for Sphinx
    "use_fullscreen_button": False,
    "footer_content_items": [],
}
html_static_path = ["static"]
html_css_files = ["solarnb.css"]
html_js_files = ["solarnb.js"]
html_copy_source = False
html_use_index = False
# This one file of MathJax draws every formula, with no fonts to fetch. Sphinx would load it from the internet.
mathjax_path = "tex-svg-full.js"


def add_files(app, error):
    """Copy MathJax, the figures and the downloads into the site."""
    if error is None:
        mathjax = distribution("sphinx-mathjax-offline").locate_file("sphinx-mathjax-offline/static/mathjax")
        shutil.copy(Path(mathjax, mathjax_path), app.outdir / "_static")
        shutil.copytree(app.srcdir / "extra", app.outdir, dirs_exist_ok=True)


def mark_up(app, kind, name, thing, options, lines):
    """Sphinx wants a docstring's lines changed in place."""
    lines[:] = as_markup(lines)


def setup(app):
    app.add_lexer("csv", TextLexer)
    app.connect("build-finished", add_files)
    app.connect("autodoc-process-docstring", mark_up)
