"""What the further views share."""

from app.rigs.system.actions import current
from app.shell.state import lab
from app.ui.view import View
from lab_core import Result, Scenario
from lab_core.base.markup import Html
from lab_core.base.units import Dimension, Unit
from lab_core.rigs.scenario import solved


class FurtherView(View):
    """A view of the solved system, in place of the four curves."""

    def markup(self) -> Html:
        return self.show(current(), solved(current()))

    def show(self, scenario: Scenario, result: Result) -> Html:
        """The view's cards and charts."""
        raise NotImplementedError


def unit_of(quantity: Dimension) -> Unit:
    """The chosen unit; a head shown as a pressure is that of the present liquid."""
    return current().unit_of(quantity, lab.units)
