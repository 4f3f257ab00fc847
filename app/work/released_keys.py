"""Whether an earlier release has stored anything that has not been copied yet."""

from app.work.store import Store, checksum

_STEMS = (
    "assignment",
    "drafts",
    "experiments",
    "marking",
    "notebook",
    "pinned",
    "pumps",
    "python",
    "scenario",
)


def is_released_key(key: str) -> bool:
    """Whether an earlier release keeps work under `key`."""
    return key.partition(".")[0] in _STEMS and key != "notebook.exported"


def news(store: Store, copied: dict[str, str]) -> dict[str, str]:
    """The texts whose checksums are neither in storage's list nor among those `copied`."""
    texts = {key: store.storage.read(key) for key in store.storage.names() if is_released_key(key)}
    known = store.taken_in() | copied if texts else {}
    return {key: text for key, text in texts.items() if text and known.get(key) != checksum(text)}
