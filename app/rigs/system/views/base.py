"""What the further views share."""

from app.ui.view import View
from lab_core import Result, Scenario
from lab_core.base.markup import Html
from lab_core.graphics.scene import Viewing


class FurtherView(View):
    """A view of the solved system, in place of the four curves."""

    def show(self, scenario: Scenario, result: Result, viewing: Viewing) -> Html:
        """The view's cards and charts."""
        raise NotImplementedError
