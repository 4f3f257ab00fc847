"""Text packed small and safe enough to travel in a link."""

import binascii
import zlib
from contextlib import suppress

from lab_core.base.errors import InputError
from lab_core.base.i18n import _

_TO_URL = bytes.maketrans(b"+/", b"-_")
_FROM_URL = bytes.maketrans(b"-_", b"+/")


def pack(text: str, level: int = 9) -> str:
    """`text` compressed with zlib, in unpadded URL-safe Base64.

    Messengers and Markdown drop a last `-` or `_`, so a spare byte follows one: zlib ignores it.
    """
    packed = binascii.b2a_base64(zlib.compress(text.encode(), level), newline=False)
    packed = packed.translate(_TO_URL).rstrip(b"=")
    return (packed + b"AA" * packed.endswith((b"-", b"_"))).decode()


def unpack(packed: str, limit: int) -> bytes:
    """What `pack` was given, if it is whole and at most `limit` bytes.

    An earlier release's link may have lost its ending on the way: its checksum tells which.
    """
    for ending in ("", "-", "_", "--", "-_", "_-", "__"):
        inflater = zlib.decompressobj()
        with suppress(ValueError, zlib.error):
            text = (packed[: 2 * limit] + ending).encode().translate(_FROM_URL)
            data = inflater.decompress(binascii.a2b_base64(text + b"=="), limit)
            if inflater.eof:
                return data
    raise InputError(_("This link is cut short or damaged. Ask for it again and copy all of it."))
