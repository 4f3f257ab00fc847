"""What older browsers need of the style sheets."""

from lab_core.base.resources import ROOT


def test_whatever_must_print_in_colour_says_so_with_the_prefix_that_chrome_needed_until_136():
    styles = "".join(each.read_text("utf-8") for each in (ROOT / "assets").rglob("*.css"))
    assert styles.count("print-color-adjust") == 2 * styles.count("-webkit-print-color-adjust") > 0
