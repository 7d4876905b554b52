"""Keeps users' text literal wherever Streamlit or Plotly would read markup in it."""

import html
import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Links, emoji codes and icons are found after escapes are resolved, so an invisible joiner must part them.
_FOUND_AFTER_ESCAPES = re.compile(r"(?<=:)(?=[A-Za-z/_+-]|\d+:)|(?<=www)(?=\.)|(?<=\w)(?=@\w)", re.IGNORECASE)
_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """For anything that renders Markdown: headings, alerts, captions, metrics and most labels."""
    one_line = _FOUND_AFTER_ESCAPES.sub(_WORD_JOINER, " ".join(text.split()))
    return _PUNCTUATION.sub(lambda mark: "\\" + mark.group(), one_line)


def label(text: str) -> str:
    """For Plotly's titles, legends, annotations and hovers."""
    return html.escape(text, quote=False).replace("%{", "%&#123;").replace("$", "&#36;")
