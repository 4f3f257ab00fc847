"""What to plot for an experiment whose file does not say."""

from collections import Counter
from collections.abc import Collection, Sequence

from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments.experiment import Graph, Plotted
from lab_core.teaching.experiments.gauges import gauge
from lab_core.teaching.experiments.rig_changes import controls_of, setting
from lab_core.teaching.experiments.variants import Variant


def default_graph(variant: Variant, rigs: Sequence[AnyScenario]) -> Graph | None:
    """Of the readings most often taken, the second against the first; those that move come first.

    If the first is neither an instrument nor a flow, or is alone, it goes against the control
    that the steps move most.
    """
    steps = variant.experiment.steps
    counts = Counter(source for step in steps for source in dict.fromkeys(step.read.values()))
    rigs = [rig for step, rig in zip(steps, rigs, strict=False) if step.read]
    if not counts:
        return None
    most = [source for source, count in counts.items() if count == max(counts.values())]
    most.sort(key=lambda source: not _moves(source, rigs))
    control = swept_control(variant, rigs, most)
    is_cause = "flow" in most[0] or gauge(rigs[0], most[0]).instrument
    is_pair = len(most) > 1 and (not control or (is_cause and _moves(most[1], rigs)))
    if is_pair and control not in most:
        across, up = most[:2]
    elif control and (others := [source for source in most if source != control]):
        across, up = control, others[0]
    else:
        return None
    x, y = (gauge(rigs[0], source) for source in (across, up))
    return Graph(
        Plotted({"en": x.label}, "x", x.unit.symbol),
        Plotted({"en": y.label}, "y", y.unit.symbol),
        {"x": across, "y": up},
    )


def swept_control(variant: Variant, rigs: Sequence[AnyScenario], read: Collection[str]) -> str:
    """The control that stands in most places on `rigs`, if any moves; of equals, one `read`."""
    steps, controls = variant.experiment.steps, controls_of(rigs[0])
    paths = [path for step in steps for path in step.set]
    paths += [step.adjust.control for step in steps if step.adjust]
    places = {path: len({setting(rig, path) for rig in rigs}) for path in paths if path in controls}
    moved = [path for path, count in places.items() if count > 1]
    return max(moved, key=lambda path: (places[path], path in read), default="")


def _moves(source: str, rigs: Sequence[AnyScenario]) -> bool:
    values = [value for rig in rigs if (value := gauge(rig, source).value) is not None]
    return bool(values) and max(values) - min(values) > 0.01 * max(map(abs, values))
