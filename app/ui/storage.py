"""This site's own keys in `localStorage`, which may be full or blocked."""

import json

from app.ui.browser import JsException, window


def key(name: str) -> str:
    """The full key: many sites share one origin."""
    return f"{window.pumplab.storagePrefix}{name}"


def read(name: str) -> str | None:
    """What is stored under `name`, if anything."""
    try:
        text = window.localStorage.getItem(key(name))
    except (JsException, AttributeError):
        return None
    return text if isinstance(text, str) else None


def write(name: str, text: str | None) -> bool:
    """Store `text`, or remove the key for `None`. False when storage is full or blocked."""
    try:
        if text is None:
            window.localStorage.removeItem(key(name))
        else:
            window.localStorage.setItem(key(name), text)
    except (JsException, AttributeError):
        return False
    return True


def names() -> list[str]:
    """All of this site's keys, less their prefix."""
    try:
        keys = json.loads(window.JSON.stringify(window.Object.keys(window.localStorage)))
    except (JsException, AttributeError):
        return []
    prefix = key("")
    return [each.removeprefix(prefix) for each in keys if each.startswith(prefix)]
