import hashlib
import json
from zipfile import ZipFile

import pytest

from lab_tools.site import builder, wheels
from lab_tools.site.node import npm_packages
from lab_tools.site.server import SiteServer

CONTENT = b"the pinned bytes"
WHEEL = wheels.Wheel("demo-1.0-py3-none-any.whl", hashlib.sha256(CONTENT).hexdigest())


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("PUMPLAB_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_wheel_from_a_folder_is_kept_for_the_next_build(empty_cache, tmp_path):
    (tmp_path / WHEEL.name).write_bytes(CONTENT)
    assert wheels.obtain([WHEEL], [str(tmp_path)]) == {WHEEL: CONTENT}
    assert wheels.obtain([WHEEL], []) == {WHEEL: CONTENT}


def test_a_wheel_comes_from_a_url_even_if_another_is_not_there(empty_cache):
    absent = wheels.Wheel("absent-1.0-py3-none-any.whl", "0")
    server = SiteServer({WHEEL.name: CONTENT}, base="/full/")
    with server.running():
        assert wheels.obtain([absent, WHEEL], [server.url.rstrip("/")]) == {WHEEL: CONTENT}


def test_a_file_with_another_hash_is_never_used(empty_cache, tmp_path, capsys):
    (empty_cache / "wheels").mkdir(parents=True)
    for place in tmp_path, empty_cache / "wheels":
        (place / WHEEL.name).write_bytes(b"other bytes")
    assert wheels.obtain([WHEEL], [str(tmp_path)]) == {}
    assert "is not the pinned file" in capsys.readouterr().err


def test_pypi_stands_in_for_a_url_that_is_out_of_reach(empty_cache, tmp_path, monkeypatch):
    with ZipFile(tmp_path / "carrier.whl", "w") as carrier:
        carrier.writestr(f"open_webui/frontend/pyodide/{WHEEL.name}", CONTENT)
    monkeypatch.setattr(
        wheels, "_pip_download", lambda asked: [tmp_path / "carrier.whl"] * len(asked)
    )
    with SiteServer({}) as stopped:
        pass
    assert wheels.obtain([WHEEL], [stopped.url, "pypi"]) == {WHEEL: CONTENT}


def test_with_no_source_the_message_names_what_is_missing(empty_cache, tmp_path, capsys):
    assert wheels.obtain([WHEEL], [str(tmp_path)]) == {}
    assert f"{WHEEL.name}. Set PUMPLAB_WHEELS" in capsys.readouterr().err


def test_with_no_wheels_the_lab_still_builds(monkeypatch):
    monkeypatch.setattr(wheels, "obtain", lambda *_arguments: {})
    site = builder.build()
    assert b'"report": [' in site["index.html"] and b'"plots": [' not in site["index.html"]
    assert not [path for path in site if path.endswith(".whl")]


def test_the_cdn_and_then_pypi_are_tried_unless_a_source_is_set(monkeypatch):
    pyodide = npm_packages() / "pyodide"
    monkeypatch.setenv("PUMPLAB_WHEELS", "some/folder")
    assert wheels.sources(pyodide) == ["some/folder"]
    monkeypatch.delenv("PUMPLAB_WHEELS")
    first, second = wheels.sources(pyodide)
    assert (first.endswith("/pyodide/v314.0.3/full/"), second) == (True, "pypi")


def test_the_site_has_the_wheels_that_pyodides_lock_file_lists(site):
    lock = json.loads((npm_packages() / "pyodide/pyodide-lock.json").read_bytes())
    shipped = {hashlib.sha256(data).hexdigest() for path, data in site.items() if ".whl" in path}
    for name in "numpy", "matplotlib", "micropip", "pillow", "six":
        assert lock["packages"][name]["sha256"] in shipped
