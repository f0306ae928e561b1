"""One seed gives one result, however many threads Polars has."""

import os
import subprocess
import sys

SCRIPT = """
import sys, warnings
import numpy as np, polars as pl, reachfront as rf

warnings.simplefilter("ignore")
random, count = np.random.default_rng(0), 20_000
spots = pl.DataFrame(
    {
        "brand": random.integers(0, 70, count).astype(str),
        "channel": random.integers(0, 9, count).astype(str),
        "start": np.datetime64("2027-03-01", "ms") + 100_000 * np.arange(count),
        "length": 10 * random.integers(1, 4, count),
        "film": random.integers(0, 30, count).astype(str),
        "cost": random.random(count) * 999,
        "rating": random.random(count),
    }
)
lengths = spots.select("brand", "length").unique(maintain_order=True)
for name, more in {"films": {}, "lengths": {"commercials": lengths}}.items():
    campaign = rf.Campaign(spots=spots, **more)
    campaign.write(f"{sys.argv[1]}/{name}")
    campaign._tables.commercials.write_csv(f"{sys.argv[1]}/{name}/as searched.csv")
"""


def test_budgets_and_shares_do_not_depend_on_polars_threads(tmp_path):
    written = []
    for threads in ("1", "8"):
        folder, environment = tmp_path / threads, os.environ | {"POLARS_MAX_THREADS": threads}
        subprocess.run([sys.executable, "-c", SCRIPT, folder], env=environment, check=True)
        files = folder.rglob("*.csv")
        written.append({file.relative_to(folder): hash(file.read_bytes()) for file in files})
    assert len(written[0]) > 8
    assert written[0] == written[1]
