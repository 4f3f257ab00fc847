"""The circuit's screen: a sheet to draw on, a part's settings, and views of the answer."""

from collections.abc import Callable, Collection

from app.rigs.network import drawing
from app.rigs.network.actions import EditingScreen
from app.rigs.network.clock import Clock
from app.rigs.network.gestures import Gestures
from app.rigs.network.inspector import Rows, inspector, paths_of
from app.rigs.network.symbols import icon, sign
from app.rigs.network.tables import figure
from app.rigs.network.views import Views
from app.rigs.panel import panel
from app.rigs.player import player_bar
from app.shell import pages
from app.shell.controls import record_button
from app.shell.readouts import remarks
from app.shell.state import lab
from app.ui import canvas, files
from app.ui.browser import Element, document
from app.ui.widgets import button, notice
from lab_core.base.csv_export import Cell, write_csv
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h, join
from lab_core.measurement.notebook import Row
from lab_core.rigs.controls import Control, Range
from lab_core.rigs.network import words
from lab_core.rigs.network.editing import LINK_TYPES, NODE_TYPES
from lab_core.rigs.network.examples import EXAMPLES
from lab_core.rigs.network.inp.writer import to_inp
from lab_core.rigs.network.parts import KINDS
from lab_core.rigs.network.rig import RIG, probes


class Screen(EditingScreen):
    """It is solved at every change."""

    def __init__(self, rig: str) -> None:
        super().__init__(rig)
        self.clock = Clock(lambda: self.scenario)
        self.views = Views(self.editor, self.clock)
        self._gestures = Gestures(self.editor, lambda: self.scenario)
        self._ranges: dict[Control, Range] = {}

    @property
    def on_stage(self) -> Collection[str]:  # type: ignore[override]
        """A part's choices are beside the drawing, and not under Configuration."""
        return [each.path for each in self.scenario.choices() if self.scenario.part_name(each.path)]

    def markup(self) -> Html:
        scenario, editor = self.scenario, self.editor
        editor.catch_up()
        self.clock.wants_all = self.views.shown(scenario) == "time"
        result, rows = self.clock.result(), Rows(scenario, self._ranges)
        self._values.clear()
        player = player_bar(self.clock.is_playing, rows("time_s"), disabled=lab.is_locked("time_s"))
        console = h(
            "div",
            self.figures(),
            player if scenario.changes_with_time else None,
            record_button(),
            id="console",
            class_="card console",
        )
        board = h(
            "div",
            None if lab.hidden else self._palette(),  # an experiment's circuit is ready made
            self._sheet(),
            drawing.legend(scenario),
            class_="card board",
        )
        cards = h(
            "div",
            board,
            h("div", inspector(scenario, editor.selected, rows), id="inspector", class_="card"),
            h("div", self._remarks(), id="circuit-remarks", class_="stack", aria_live="polite"),
            h("div", self.views.markup(scenario, result), class_="stack views"),
            self.run_panel(),
            class_="cards network",
        )
        stage = h("div", console, cards, class_="stage")
        return h("div", panel(scenario, (), (), foot=self._files()), stage, class_="rig laboratory")

    def moving_parts(self) -> dict[str, Html]:
        scenario, parts = self.scenario, self._layers()
        if self.editor.is_moving:
            return parts
        rows, groups = Rows(scenario, self._ranges), RIG.panel(scenario) if RIG.panel else {}
        settings = scenario.settings()
        whole = (path for paths in groups.values() for path in paths)
        for path in ("time_s", *whole, *paths_of(scenario, self.editor.selected)):
            control = settings[path]
            if isinstance(control, Control) and self._values.get(path) != control.value(scenario):
                self._values[path] = control.value(scenario)
                parts[f"row-{path}"] = rows.contents(control)
        view = self.views.contents(scenario, self.clock.result())
        return parts | {"circuit-figures": self._figures(), "circuit-view": view}

    def trailing_parts(self) -> dict[str, Callable[[], Html]]:
        if self.editor.is_moving:
            return {}
        return {"circuit-remarks": self._remarks, "circuit-alert": self._alert}

    def drawn(self) -> None:
        """The drawing is in pixels, so it follows its element's size. A lecture magnifies it."""
        svg, editor = document.getElementById("sheet"), self.editor
        self._gestures.watch(svg)
        width, height = svg.clientWidth / canvas.zoom, svg.clientHeight / canvas.zoom
        if width and height and (width, height) != editor.camera[3:]:
            editor.is_fitted |= abs(width - editor.camera.width) > 40
            editor.camera = editor.camera._replace(width=width, height=height)
            pages.invalidate()
        if self.to_focus and (element := document.getElementById(self.to_focus)):
            element.focus()
        self.to_focus = ""

    def closed(self) -> None:
        super().closed()
        self.clock.is_playing = False

    def figures(self, shown: Row | None = None) -> Html:
        return h("div", self._figures(), id="circuit-figures", class_="readouts")

    def _figures(self) -> Html:
        """Those of the link and the node that were last touched, which Record writes down."""
        scenario, result = self.scenario, self.clock.result()
        link, node = probes(scenario, *(self.editor.touched[key] for key in ("links", "nodes")))
        columns = words.LINK_RESULTS if link is None else words.results_of(scenario.links[link])
        change = "head_m" if "head_m" in columns else "loss_m"
        figures = []
        for key, index, name, quantity in (
            ("links", link, "flow_m3_s", words.LINK_RESULTS["flow_m3_s"]),
            ("links", link, change, columns[change]),
            ("nodes", node, "pressure_m", words.NODE_RESULTS["pressure_m"]),
        ):
            part = None if index is None else getattr(scenario, key)[index].id
            value = getattr(getattr(result, key)[part], name) if part else None
            label = f"{quantity.symbol} · {part[:12]}" if part else quantity.symbol
            unit = scenario.unit_of(quantity.dimension, lab.units)
            number = h(
                "b", figure(f"{key}.{index}.{name}", value, unit), " ", h("small", unit.symbol)
            )
            figures.append(h("div", h("span", label), number, class_="readout"))
        return join(figures)

    def _remarks(self) -> Html:
        return join(remarks(words.remarks(self.scenario, self.clock.result(), lab.units)))

    def _alert(self) -> Html:
        """The gravest remark's title, on the sheet, since a phone has the rest out of sight."""
        said = words.remarks(self.scenario, self.clock.result(), lab.units)
        return join([notice(r.title, "", r.level) for r in said if r.code != "passed_over"][:1])

    def _palette(self) -> Html:
        tool, fixed = self.editor.tool, bool(lab.locked)
        tools = [
            button(
                [icon(kind), _(KINDS[kind])],
                "tool",
                value=kind,
                id=f"tool-{kind}",
                aria_pressed=kind == tool,
                disabled=fixed,
            )
            for kind in (*NODE_TYPES, *LINK_TYPES)
        ]
        names = {"": _("Examples…")} | {key: _(name) for key, (name, _make) in EXAMPLES.items()}
        options = [h("option", name, value=key, selected=not key) for key, name in names.items()]
        named = {"id": "example", "aria_label": _("Examples…"), "disabled": fixed}
        line = h("select", options, data_action="example", **named)
        if tool in NODE_TYPES:
            line = h("p", _("Touch the sheet to place it, or a pipe."))
        elif self.editor.anchor:
            line = h("p", _("From {node}: now touch where it ends.", node=self.editor.anchor))
        elif tool:
            line = h("p", _("Drag from one node to another, or touch both."))
        history = self.editor.history
        undo = _signed("undo", "step-back", _("Undo"), disabled=fixed or not history.past)
        redo = _signed("redo", "step-on", _("Redo"), disabled=fixed or not history.future)
        done = button(_("Done"), "tool", value=tool, id="tool-done") if tool else None
        return join(
            h("div", tools, class_="palette", role="group", aria_label=_("Parts to add")),
            h("div", line, done, undo, None if tool else redo, class_="hint"),
        )

    def _sheet(self) -> Html:
        layers = [h("g", contents, id=name) for name, contents in self._layers().items()]
        camera = self.editor.camera
        svg = h(
            "svg",
            layers,
            id="sheet",
            viewBox=f"0 0 {camera.width} {camera.height}",
            class_="equipment armed" if self.editor.tool else "equipment",
            role="img",
            tabindex=0,
            aria_label=_("Circuit"),
            aria_describedby="sheet-keys",
        )
        keys = _(
            "The Table lists every part, and adds more. Here, the arrow keys move the selected "
            "node or the view, + and − zoom, and Delete removes the selected part."
        )
        zoom = (
            _signed("closer", "zoom", _("Zoom in"), value=1.5),
            _signed("farther", "zoom", _("Zoom out"), value=1 / 1.5),
            _signed("fit", "fit", _("Show it all")),
        )
        corners = h("div", zoom, class_="zoom")
        alert = h("div", self._alert(), id="circuit-alert", aria_hidden=True)
        keyed = h("p", keys, id="sheet-keys", hidden=True)
        progress = h("div", self.clock.progress(), id="circuit-progress")
        return h("div", svg, keyed, alert, progress, corners, class_="sheet")

    def _layers(self) -> dict[str, Html]:
        scenario, result, editor = self.scenario, self.clock.result(), self.editor
        sheet, (traced, trial) = editor.sheet(), self.views.traced(scenario, result)
        links, nodes = {"traced": traced}, dict[str, list[int]]()
        if editor.selected and (index := editor.selected.index(scenario)) is not None:
            (links if editor.selected.key == "links" else nodes)["selected"] = [index]
        links["traced"] = [link for link in traced if link not in links.get("selected", ())]
        band = None
        if (anchor := scenario.node_index.get(editor.anchor)) is not None:
            nodes["selected"] = [anchor]
            if end := editor.loose_end:
                target = sheet.node_at(end)
                nodes["selected"] += [] if target is None else [target]
                corners = (*sheet.nodes[anchor], *(end if target is None else sheet.nodes[target]))
                band = h("path", class_="band", d="M{:.0f} {:.0f}L{:.0f} {:.0f}".format(*corners))
        return {
            "circuit-marks": join(
                drawing.grid(sheet.camera), drawing.marks(sheet, links, nodes), band
            ),
            "circuit-parts": drawing.circuit_drawing(scenario, result, sheet, trial),
            "circuit-labels": drawing.circuit_labels(
                scenario, result, sheet, editor.spots(sheet), trial
            ),
        }

    def _files(self) -> Html:
        about = _("Open takes EPANET's .inp files too.")
        export = button(
            _("Export to EPANET"), "export-inp", id="export-inp", disabled=bool(lab.hidden)
        )
        return h("div", export, h("p", about, class_="small"), class_="stack circuit-files")

    async def on_record(self, element: Element) -> None:
        if self.clock.result().time_s < self.scenario.time_s:
            self.clock.cancel()
        lab.set_scenario(self.editor.probed())
        await super().on_record(element)

    def on_tool(self, element: Element) -> None:
        """A key cannot touch the sheet, so it leads to the form that adds such a part."""
        if self.editor.tool or not element.matches(":focus-visible"):
            super().on_tool(element)
            return
        self.to_focus = "new-node" if element.value in NODE_TYPES else "new-link"
        self.views.wanted, self.views.chosen[self.to_focus] = "parts", element.value

    def on_example(self, element: Element) -> None:
        if example := EXAMPLES.get(element.value):
            self.editor.change(example[1](), step=_("Opened {name}.", name=_(example[0])))
            self.editor.start_afresh()
            self.clock.is_playing = False
            self.views.wanted = "time" if self.scenario.changes_with_time else "lines"
            self.views.chosen, self.views.step = {}, 0
            self._ranges.clear()
        element.value = ""

    def on_view(self, element: Element) -> None:
        self.views.wanted, self.clock.is_cancelled = element.value, False

    def on_remember(self, element: Element) -> None:
        self.views.chosen[element.id] = element.value

    def on_page(self, element: Element) -> None:
        self.views.page = int(element.value)

    def on_cross(self, element: Element) -> None:
        self.views.step = int(element.value)

    def on_play(self, _element: Element) -> None:
        self.clock.toggle()

    def on_cancel_run(self, _element: Element) -> None:
        self.clock.cancel()

    def on_export_inp(self, _element: Element) -> None:
        files.download(
            "pump-lab-network.inp", to_inp(self.scenario).replace("\n", "\r\n"), "text/plain"
        )

    def on_export_table(self, _element: Element) -> None:
        rows: list[list[Cell]] = []
        for sheet in words.sheets(self.scenario, self.clock.result(), lab.units).values():
            rows += [*sheet, []]
        files.download(files.file_name(_("Circuit"), "csv"), write_csv(rows), "text/csv")


def _signed(name: str, action: str, label: str, **attributes: object) -> Html:
    return button(sign(name), action, id=name, aria_label=label, title=label, **attributes)
