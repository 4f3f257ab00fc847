"""The header's view. It also answers the actions that any screen may use."""

from dataclasses import replace

from app import bundles
from app.shell import frame, history, pages, persistence
from app.shell.state import lab
from app.ui import chart, toast
from app.ui.browser import Element, document, options, window
from app.ui.view import View
from lab_core.base.i18n import _
from lab_core.base.markup import Html


class Header(View):
    """Navigation, language, units and theme."""

    def markup(self) -> Html:
        screen = pages.views.get("main")
        return frame.header(
            pages.route,
            has_config=bool(screen and screen.has_config),
            config_open=document.documentElement.getAttribute("data-config") == "open",
            is_undo_elsewhere=toast.offers_undo(),
        )

    def drawn(self) -> None:
        document.title = f"{_(frame.TITLES[pages.route])} · {_('Virtual Pump Lab')}"

    async def on_language(self, element: Element) -> None:
        code = element.value
        await bundles.use_language(code)
        persistence.save_preferences(language=code)
        lab.refused.clear()
        address = window.URL.new(window.location.href)
        if address.searchParams.has("lang"):  # it would win again at the next reload
            address.searchParams.set("lang", code)
            window.history.replaceState(window.history.state, "", address.href)

    def on_unit(self, element: Element) -> None:
        """Going to or from gallons brings the lengths that go with them."""
        units = replace(lab.units, **{element.name: element.value})
        if units.flow == "gpm" != lab.units.flow:
            units = replace(units, length="ft", head="ft" if units.head == "m" else units.head)
        elif lab.units.flow == "gpm" != units.flow:
            units = replace(units, length="m", head="m" if units.head == "ft" else units.head)
        lab.units = units
        lab.own_units = units if element.name == "flow" else replace(units, flow=lab.own_units.flow)
        persistence.save_preferences(units=lab.own_units)

    def on_theme(self, element: Element) -> None:
        lab.theme = element.value
        document.documentElement.setAttribute("data-theme", lab.theme)
        persistence.save_preferences(theme=lab.theme)

    def on_toggle_config(self, _element: Element) -> None:
        """The loader opens the sheet; this leaves a whole chart in view above it."""
        if document.querySelector("#main .four"):  # all four, at the top of the page
            window.scrollTo(0, 0)
        elif window.scrollY:
            for figure in document.querySelectorAll("#main .chart"):
                if figure.getBoundingClientRect().top > 0:
                    figure.scrollIntoView(options(block="start"))
                    break

    async def on_chart_data(self, element: Element) -> None:
        shown = chart.shown[element.getAttribute("data-key")]
        module = await bundles.import_module("app.ui.chart_dialog")
        pages.open_dialog(shown.title, module.ChartDialog(shown))

    async def on_chart_image(self, element: Element) -> None:
        shown = chart.shown[element.getAttribute("data-key")]
        (await bundles.import_module("app.ui.chart_image")).save_image(shown)

    async def on_lecture(self, element: Element) -> None:
        """A button's value may name the chart to start with."""
        (await bundles.import_module("app.rig_frame.lecture")).start(element.value)

    async def on_embed(self, _element: Element) -> None:
        await (await bundles.import_module("app.screens.embedding.code")).offer(pages.route)

    def on_close_dialog(self, _element: Element) -> None:
        pages.close_dialog()

    def on_dismiss_toast(self, _element: Element) -> None:
        toast.dismiss()

    async def on_undo(self, _element: Element) -> None:
        await history.undo()

    async def on_save_work(self, _element: Element) -> None:
        (await bundles.import_module("app.screens.saving")).save_file()

    def on_follow_owner(self, _element: Element) -> None:
        window.location.reload()
