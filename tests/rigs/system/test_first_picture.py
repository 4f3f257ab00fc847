"""The picture that the build draws before Python has started."""

import re

import pytest
from pytest import approx

from app import first_picture
from lab_core import InputError
from lab_core.equipment.catalogue import CataloguePump


def test_it_holds_four_drawn_charts_and_the_default_pumps_best_efficiency():
    picture = first_picture.render("en")
    assert picture.count('class="still"') == picture.count('fill="var(--point)"') == 4
    efficiency = re.search(r'data-result="efficiency" data-value="(.*?)"', picture)[1]
    assert float(efficiency) == approx(0.4431, abs=0.003)  # the catalogue's highest point


def test_the_build_refuses_a_catalogue_pump_that_cannot_be_fitted(monkeypatch):
    rising = CataloguePump("odd", "Odd", "none", head=((0, 1), (1, 2), (2, 3)))
    monkeypatch.setattr(first_picture, "catalogue", lambda: {"odd": rising})
    with pytest.raises(InputError, match=r"pumps\.json: odd: .* does not fall"):
        first_picture.render("en")
