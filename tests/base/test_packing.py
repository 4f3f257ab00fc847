"""Text that travels in a link."""

import base64
import zlib

import pytest

from lab_core.base.errors import InputError
from lab_core.base.packing import pack, unpack

TEXTS = [f'{{"title":"{chr(48 + n % 75) * (n % 97)}","spear":{n / 7}}}' for n in range(3000)]


def as_released(text):
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).rstrip(b"=").decode()


def test_no_link_ends_in_a_sign_that_a_messenger_drops_and_a_released_lab_opens_each():
    for text in TEXTS:
        assert (packed := pack(text))[-1].isalnum()
        assert unpack(packed, 1000).decode() == text
        assert zlib.decompress(base64.urlsafe_b64decode(packed + "==")).decode() == text


def test_a_released_link_opens_even_if_it_has_lost_that_sign():
    signed = [text for text in TEXTS if as_released(text)[-1] in "-_"]
    assert len(signed) > 10
    for text in signed:
        for link in (as_released(text), as_released(text).rstrip("-_")):
            assert unpack(link, 1000).decode() == text


def test_a_link_that_has_lost_anything_else_is_refused():
    with pytest.raises(InputError, match="cut short"):
        unpack(pack(TEXTS[1])[:-3], 1000)
