"""The addresses that the page calls."""

import json
import math
from collections.abc import Awaitable, Callable, Mapping
from typing import Any, TypeVar

import numpy as np
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Mount, Route

from hullcheck import InputError, Text
from hullcheck.report import Say
from hullcheck_reports._live import assets, edits, guide
from hullcheck_reports._live.actions import Reporter, Sizer
from hullcheck_reports._live.channel import Cancelled
from hullcheck_reports._live.edits import Conflict, Refusal
from hullcheck_reports._live.session import Session
from hullcheck_reports._live.workers import Crashed, Worker

Data = dict[str, Any]
_Kind = TypeVar("_Kind")

_LONGEST_WAIT = 20.0
"""For news, in seconds. The page then asks again."""


class App:
    """`says` translates into each language of the page, and the first is the default."""

    def __init__(self, session: Session, says: Mapping[str, Say]) -> None:
        self._session, self._says = session, says
        self._reporter, self._sizer = Reporter(session), Sizer(session)

    def at(self, token: str) -> Starlette:
        readers = self.state, self.drawing, self.findings, self.mesh, self.contents, self.page, self.figure
        writers = self.edit, self.undo, self.again, self.report, self.size, self.apply, self.discard
        routes = [
            Route("/", self._index),
            Route("/static/{name}", assets.static),
            Route("/out/{name}", self._output),
            *(Route(f"/api/{each.__name__}", self._answering(each)) for each in (*readers, self.working)),
            *(Route(f"/api/{each.__name__}", self._answering(each), methods=["POST"]) for each in writers),
        ]
        return Starlette(routes=[Mount(f"/{token}", routes=routes)])

    async def close(self) -> None:
        await self._sizer.close()
        await self._session.close()

    async def state(self, request: Request) -> Data:
        """All that is small. With `after`, it waits for a change."""
        session, after = self._session, request.query_params.get("after", "")
        if after.isdecimal():
            await session.news(int(after[:18]), _LONGEST_WAIT)
        # The watcher may be a moment behind, and a pass must never be of older files.
        if session.verdict == "pass":
            await session.look()
        drawn, quick, full = (
            each and each.get("stamp", each["revision"])
            for each in (session.drawing, session.quick, session.full)
        )
        return {
            "serial": session.serial,
            "revision": session.revision,
            "verdict": session.verdict,
            "drawn": drawn,
            "quick": quick,
            "full": full,
            "faults": session.faults,
            "progress": self._progress(session.progress),
            "canUndo": session.editor.can_undo,
            "report": self._reporter.state,
            "sizing": self._sizer.state,
            "stopping": session.stopping.is_set(),
        }

    async def drawing(self, request: Request) -> Data:
        return self._session.drawing or {
            "revision": 0,
            "parts": [],
            "sections": [],
            "guide": guide.stages(None),
        }

    async def findings(self, request: Request) -> Data:
        return self._session.findings()

    async def mesh(self, request: Request) -> Data | None:
        session, full = self._session, self._session.full
        if full and full["models"] and session.drawing and full["revision"] >= session.drawing["revision"]:
            return {"revision": full["revision"], "models": full["models"]}
        return await session.drawer.call("mesh")

    async def contents(self, request: Request) -> Data | None:
        return await self._show(self._checker(), "contents", request)

    async def page(self, request: Request) -> Data | None:
        return await self._show(self._author(request), "page", request)

    async def figure(self, request: Request) -> Data | None:
        return await self._show(self._author(request), "figure", request)

    async def working(self, request: Request) -> Data | None:
        session, step = self._session, request.query_params.get("step")
        if session.quick and step not in session.quick["left_out"]:
            return await self._show(session.quick_checker, "working", request)
        return (
            await self._show(session.full_checker, "working", request)
            if session.is_fresh(session.full)
            else None
        )

    async def edit(self, request: Request) -> None:
        body = await _body(request)
        name, typed = _given(body, "part", str), _given(body, "values", dict)
        parts = self._session.drawing["parts"] if self._session.drawing else ()
        part = next((each for each in parts if each["key"] == name), None)
        if part is None:
            raise Conflict
        settings = list(edits.of_part(part, {key: _given(typed, key, str) for key in typed}))
        await self._session.edit(_given(body, "revision", int), settings)

    async def undo(self, request: Request) -> None:
        await self._session.undo()

    async def again(self, request: Request) -> None:
        await self._session.look(again=True)

    async def report(self, request: Request) -> None:
        await self._session.look()
        self._reporter.start(self._language(request))

    async def size(self, request: Request) -> None:
        body = await _body(request)
        repair, percent = _given(body, "repair", bool), _given(body, "percent", int)
        await self._session.look()
        self._sizer.start(repair, percent / 100)

    async def apply(self, request: Request) -> None:
        await self._sizer.apply()

    async def discard(self, request: Request) -> None:
        self._sizer.discard()

    def _progress(self, progress: Data | None) -> Data | None:
        """With the step's title in place of its name. Other work, such as the advice, has none."""
        if not (progress and self._session.quick):
            return None
        titles = self._session.quick["titles"]
        return progress | {"what": titles.get(progress["what"].partition(":")[0])}

    def _checker(self) -> Worker:
        """The worker that has the most results of the newest files, and is free to show them."""
        session = self._session
        is_ready = session.is_fresh(session.full) and not self._reporter.is_running
        return session.full_checker if is_ready else session.quick_checker

    def _author(self, request: Request) -> Worker:
        return (
            self._session.drawer if request.query_params.get("name") in ("hull", "tanks") else self._checker()
        )

    async def _show(self, worker: Worker, what: str, request: Request) -> Data | None:
        return await worker.call("show", what, self._language(request), dict(request.query_params))

    def _language(self, request: Request) -> str:
        asked = request.query_params.get("language", "")
        return asked if asked in self._says else next(iter(self._says))

    async def _index(self, request: Request) -> Response:
        language = self._language(request)
        return assets.index(language, self._says[language], self._session.project.ship)

    async def _output(self, request: Request) -> Response:
        path = self._reporter.files.get(request.path_params["name"])
        if not (path and path.is_file()):
            raise HTTPException(404)
        # The HTML report may hold an office's own scripts, which must not act as this page.
        policy = "sandbox allow-scripts" if path.suffix == ".html" else "frame-ancestors 'none'"
        return FileResponse(path, headers={"content-security-policy": policy})

    def _answering(
        self, method: Callable[[Request], Awaitable[Any]]
    ) -> Callable[[Request], Awaitable[Response]]:
        async def endpoint(request: Request) -> Response:
            try:
                answer, status = await method(request), 200
            except Cancelled:
                answer, status = None, 200
            except Refusal as error:
                answer, status = {"error": error.reason}, error.status
            except InputError as error:
                answer, status = {"error": str(error)}, 400
            except Crashed as error:
                answer, status = {"error": error.reason}, 500
            content = json.dumps(_said(answer, self._says[self._language(request)]), allow_nan=False)
            return Response(content, status, media_type="application/json")

        return endpoint


def _said(data: Any, say: Say) -> Any:
    """In the page's language, and with only such numbers as JSON has."""
    if isinstance(data, Text):
        return say(data)
    if isinstance(data, float | np.floating):
        return float(data) if math.isfinite(data) else None
    if isinstance(data, np.generic):
        return data.item()
    if isinstance(data, dict):
        return {name: _said(item, say) for name, item in data.items()}
    return [_said(item, say) for item in data] if isinstance(data, list | tuple) else data


async def _body(request: Request) -> Any:
    try:
        return await request.json()
    except (ValueError, RecursionError):
        raise Refusal("The request is not JSON.") from None


def _given(body: Any, name: str, kind: type[_Kind]) -> _Kind:
    value = body.get(name) if isinstance(body, dict) else None
    if type(value) is not kind:
        raise Refusal(f"The request needs `{name}`, as a {kind.__name__}.")
    return value
