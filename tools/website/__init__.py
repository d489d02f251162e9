"""The saved notebooks and the docs as a static website, which also works with no internet.

`sources.py` prepares copies of them for Sphinx, `conf.py` and `reference.py` tell it what to do, `links.py` checks the
result, and `folder.py` puts it where the user asked.
"""
