"""`hullcheck serve`: prints the address of the live page, and serves it until Ctrl+C."""

import argparse
import asyncio
import contextlib
import os
import secrets
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Mapping

import uvicorn

from hullcheck import InputError, suggest
from hullcheck.commands import translator
from hullcheck.report import Say
from hullcheck_reports._live.app import App
from hullcheck_reports._live.guard import LOOPBACK, Guard
from hullcheck_reports._live.project import Project
from hullcheck_reports._live.session import Session
from hullcheck_reports._live.words import LANGUAGES


def run(arguments: argparse.Namespace) -> int:
    if not arguments.ship.is_file():
        raise InputError("is not a file; create it, or start with `hullcheck init`", file=arguments.ship)
    if arguments.language not in LANGUAGES:
        raise InputError(
            f"there is no language '{arguments.language}'; {suggest(arguments.language, LANGUAGES)}"
        )
    project = Project(
        ship=arguments.ship.absolute(),
        out=arguments.out.absolute(),
        ruleset=arguments.ruleset,
        templates=arguments.templates,
        plugins=tuple(arguments.plugins),
        disable=tuple(arguments.disable),
    )
    says = {language: translator(arguments, language) for language in (arguments.language, *LANGUAGES)}
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.default_int_handler)
    # Ctrl+C is the usual way to end it, and so is no error.
    with _listening(arguments.port) as listener, contextlib.suppress(KeyboardInterrupt):
        asyncio.run(_serve(project, says, listener, arguments.browser and _has_a_screen()))
    return 0


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except (OSError, OverflowError) as error:
        cause = os.strerror(error.errno) if isinstance(error, OSError) and error.errno else "no such port"
        raise InputError(
            f"cannot listen on port {port} ({cause}); leave out --port to take a free one"
        ) from None


def _has_a_screen() -> bool:
    """Without one, `webbrowser` would start a text browser in the terminal."""
    graphical = sys.platform in ("win32", "darwin") or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    return bool(graphical) and sys.stdout.isatty()


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, app: App) -> None:
        super().__init__(config)
        self._live = app

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """The workers end first, since requests may be waiting for them."""
        await self._live.close()
        await super().shutdown(sockets)


async def _serve(project: Project, says: Mapping[str, Say], listener: socket.socket, browse: bool) -> None:
    token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
    session = Session(project)
    app = App(session, says)
    config = uvicorn.Config(
        Guard(app.at(token), token, port),
        log_level="error",
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=3,
    )
    address = f"http://{LOOPBACK}:{port}/{token}/"
    try:
        session.start()
        print(f"The live page of {project.ship.name} is at {address}", flush=True)
        print("It follows each save. Press Ctrl+C to stop.", flush=True)
        if browse:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        await _Server(config, app).serve([listener])
    finally:
        if not session.stopping.is_set():
            await app.close()
