"""The app's pages and link options, as plain tables."""

import app
from cs_ui.shell.page import link_options

PAGES = {page.name: page.title for page in app.PAGES}
_ALL = link_options(app.PAGES)
OPTIONS = {each.name: each.labels for each in _ALL if each.labels}
NUMBERS = {each.name: (each.parameter, each.default) for each in _ALL if not each.labels}
