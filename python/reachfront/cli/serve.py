"""`reachfront app`."""

import threading
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from reachfront.cli.outlet import Status, tell


def app(
    campaign: Annotated[
        Path | None,
        Argument(
            metavar="[CAMPAIGN]",
            help="A project to open, or a list, workbook or folder to make one of.",
        ),
    ] = None,
    projects: Annotated[
        Path | None,
        Option("--projects", metavar="DIR", help="The folder of projects. Default: ~/Reachfront."),
    ] = None,
    port: Annotated[
        int, Option("--port", metavar="N", min=0, max=65_535, help="Default: any that is free.")
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> Status:
    """Do the whole month in your browser, from a dropped file to the review.

    It serves this machine alone. Every step is saved as it is taken, and Ctrl-C ends it.
    """
    # Here, so that the other commands do not wait for a server.
    import webbrowser

    from reachfront.app.launch import Launch
    from reachfront.app.shelf import Shelf

    shelf = Shelf(projects or Path.home() / "Reachfront")
    launch = Launch(shelf, port, None if campaign is None else shelf.open(campaign))
    print(launch.address, flush=True)
    tell(f"Reachfront runs at that address until Ctrl-C. Projects are in {shelf.folder}.")
    if not no_browser:  # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=(launch.address,), daemon=True).start()
    launch.serve()
    return Status.DONE
