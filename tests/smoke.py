"""Tries an installed Reachfront from end to end, with nothing but its own dependencies."""

import subprocess
import sys
from importlib.metadata import files
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener
from zoneinfo import ZoneInfo

import reachfront as rf


def reachfront(folder, command):
    subprocess.run([sys.executable, "-m", "reachfront", *command.split()], cwd=folder, check=True)


with TemporaryDirectory(prefix="Zoë's plans ") as scratch:
    folder = Path(scratch)
    reachfront(folder, "demo --workbook --time-limit 2 --out demo")
    reachfront(folder, "batch demo/campaign.xlsx --set effort=0.2 --out batch")
    reachfront(folder, "export batch/campaign --out plan.csv")

    campaign = rf.Campaign.read(folder / "demo/campaign.xlsx")
    plan = rf.evaluate(campaign, folder / "plan.csv")
    assert plan.violations.is_empty(), plan.violations
    assert plan.mean_reach > rf.optimize(campaign, time_limit=1).baseline.mean_reach
    assert (folder / "demo/results/report.html").stat().st_size > 0

    command = [sys.executable, "-m", "reachfront", "app", "demo/campaign.xlsx", "--no-browser"]
    with subprocess.Popen([*command, "--projects", "."], cwd=folder, stdout=subprocess.PIPE) as app:
        try:
            address, opener = app.stdout.readline().decode().strip(), build_opener(ProxyHandler({}))
            for path in ("", "page/app/start.js", "api/projects/campaign/downloads/client.html"):
                assert opener.open(address.replace("?", f"{path}?")).read()
        finally:
            app.kill()

assert "THIRD-PARTY.txt" in {file.name for file in files("reachfront")}
ZoneInfo("Europe/Prague")  # raises on Windows without tzdata
print("Reachfront works here.")
