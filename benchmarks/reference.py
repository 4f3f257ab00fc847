"""The site of an earlier commit, which is measured in the same run as the lab."""

import io
import subprocess
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from lab_core.base.resources import ROOT


def site_of(commit: str) -> dict[str, bytes]:
    """Its files by path, as its own builder makes them."""
    archive = subprocess.check_output(["git", "archive", "--format=zip", commit], cwd=ROOT)
    with TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
        site = Path(folder, "built")
        build = [sys.executable, "-m", "lab_tools", "build", str(site)]
        subprocess.run(build, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        files = (each for each in site.rglob("*") if each.is_file())
        return {each.relative_to(site).as_posix(): each.read_bytes() for each in files}
