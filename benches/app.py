"""The app in a real browser: `python benches/app.py [answers scrolling]`."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import polars as pl
from campaigns import campaign_folder, label
from parts import run_parts
from playwright.sync_api import Page, sync_playwright
from printing import median_and_range, print_header, print_row

SETTLED = "body[data-is-settled=true]"
# From the click until the frame that shows the answer has been painted.
CLICK = """async (control) => {
  const started = performance.now();
  const settled = new Promise((resolve) => new MutationObserver(
    () => document.body.dataset.isSettled === "true" && resolve(),
  ).observe(document.body, { attributes: true }));
  control.click();
  await settled;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return (performance.now() - started) / 1000;
}"""
# For each frame, the milliseconds since the last, and whether its rows were there.
SCROLL = """async ([pixels, frames]) => {
  const [grid, seen] = [document.getElementById("rows"), []];
  const next = () => new Promise(requestAnimationFrame);
  grid.scrollTop = 0;
  let last = await next();
  while (seen.length < frames) {
    grid.scrollTop += pixels ?? grid.scrollHeight / frames;
    const now = await next();
    seen.push([now - last, grid.ariaBusy === "false" && !grid.textContent.includes("…")]);
    last = now;
  }
  return seen;
}"""


@contextmanager
def opened(campaign: Path) -> Iterator[Page]:
    with TemporaryDirectory() as projects, sync_playwright() as playwright:
        command = ["-m", "reachfront", "app", campaign, "--no-browser", "--projects", projects]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen([sys.executable, *command], text=True, **pipes) as app:
            try:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1280, "height": 800})
                page.set_default_timeout(300_000)
                page.goto(app.stdout.readline())
                page.wait_for_selector(SETTLED)
                yield page
            finally:
                app.kill()


def answers(seeds: range) -> None:
    """Each seed stands for four ticks, one veto and one lock, of other trades each."""
    print_header("campaign", "first list, s", "tick, s", "veto, s", "lock, s")
    for name in ("germany", "canada", "month"):
        with opened(campaign_folder(name)) as page:
            first = page.locator("#tabs a", has_text="Trades").evaluate(CLICK)

            def timed(selector: str, text: str | None, times: int, page: Page = page) -> str:
                seconds, controls = [], page.locator(selector, has_text=text)
                for turn in range(times):
                    before = page.inner_text("#trades-body")
                    seconds.append(controls.nth(3 * turn % controls.count()).evaluate(CLICK))
                    assert page.inner_text("#trades-body") != before
                return median_and_range(seconds, 3)

            ticks = timed(".trade input", None, 4 * len(seeds))
            others = (timed(".trade button", text, len(seeds)) for text in ("Veto", "Lock"))
            print_row(label(name), f"{first:.2f}", ticks, *others)


def scrolling(seeds: range, spots: int = 200_000, frames: int = 300) -> None:
    """The screen has 60 frames a second, so one that takes over 25 ms has dropped another."""
    print_header("scrolling", "median frame, ms", "slowest, ms", "dropped", "with their rows")
    with TemporaryDirectory() as scratch:
        booked_list(spots).write_csv(path := Path(scratch, "spots.csv"))
        with opened(path) as page:
            assert page.inner_text("#rows-help").startswith(f"{spots:,} rows")
            ways = {"60 px a frame": 60, "400 px a frame": 400, "end to end in 5 s": None}
            for way, pixels in ways.items():
                seen = np.concatenate([page.evaluate(SCROLL, [pixels, frames]) for _ in seeds])
                took, filled = seen.T
                shares = (f"{100 * each.mean():.1f}%" for each in (took > 25, filled))
                print_row(way, f"{np.median(took):.1f}", f"{took.max():.0f}", *shares)


def booked_list(spots: int) -> pl.DataFrame:
    rng, row = np.random.default_rng(0), pl.int_range(spots)
    start = pl.datetime(2026, 8, 31, 6) + pl.duration(seconds=12 * row)
    return pl.select(
        Product=pl.format("Brand {}", pl.lit(rng.integers(1, 76, spots))),
        Station=pl.format("TV{}", row % 100),
        Date=start.dt.date(),
        Time=start.dt.strftime("%H:%M:%S"),
        Programme=pl.format("Show {}", row // 300),
        Seconds=30,
        TVR=pl.lit(rng.uniform(0.1, 2, spots).round(2)),
        Cost=pl.lit(rng.uniform(50, 900, spots).round(2)),
        **{"Order no": pl.format("A{}", row)},
    )


if __name__ == "__main__":
    run_parts(answers, scrolling)
