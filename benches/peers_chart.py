"""Our runs in the search for a time to match, against the reach of each peer."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from builds import Run
from matplotlib.figure import Figure


def draw_chart(
    runs: Mapping[str, Sequence[Run]], peers: Mapping[str, Sequence[tuple[str, float]]], file: Path
) -> None:
    """A panel for each campaign."""
    figure = Figure(figsize=(4 * len(runs), 3.4), layout="constrained")
    axes = figure.subplots(1, len(runs), squeeze=False)[0]
    for axis, (name, own) in zip(axes, runs.items(), strict=True):
        valid = [run for run in own if run.goals_met]
        seconds, reach = [run.seconds for run in valid], [run.mean_reach for run in valid]
        axis.plot(seconds, reach, ".", label="hybrid")
        for number, (peer, its_reach) in enumerate(peers[name], 1):
            axis.axhline(its_reach, color=f"C{number}", linestyle="--", linewidth=1, label=peer)
        axis.set(title=name, xlabel="seconds, reading included", xscale="log")
        axis.legend()
    axes[0].set_ylabel("mean reach, %")
    file.parent.mkdir(exist_ok=True)
    figure.savefig(file, dpi=90)
