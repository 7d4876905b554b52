"""Covers what Streamlit serves without running the shell: downloads, uploads and reruns of a fragment."""

from google.protobuf.message import DecodeError
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose
from streamlit.proto.BackMsg_pb2 import BackMsg

from data.roles import Actor
from data.store import DatabaseError
from wearline.access.visitors import NEEDS_AN_ACCOUNT, has_sign_in, identify, is_local
from wearline.routes.serving import Refusal, from_another_site, outage, served_path, served_store

_FOR_ANYONE = ("/api/", "/static/", "/_stcore/health")
_FOR_VIEWERS = ("/media/", "/_stcore/upload_file/", "/_stcore/metrics")
_READING_OPERATIONS = ("deferred_file", "dataframe_chunk")


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or _is_under(scope, _FOR_ANYONE):
            await self._app(scope, receive, send)
            return
        connection, is_socket = HTTPConnection(scope), scope["type"] == "websocket"
        try:
            await run_in_threadpool(_check, connection)
        except Refusal as refusal:
            answer = WebSocketClose(1008) if is_socket else PlainTextResponse(str(refusal), refusal.status)
            await answer(scope, receive, send)
            return
        if is_socket:
            receive = _OpenPage(connection, receive)
        await self._app(scope, receive, _uncached(send) if _is_under(scope, _FOR_VIEWERS) else send)


class _OpenPage:
    """Asks again who is there at every request of an open page.

    When their rights have changed, a fragment's rerun becomes a full one, which passes the gate.
    """

    def __init__(self, connection: HTTPConnection, receive: Receive) -> None:
        self._connection, self._receive = connection, receive
        self._last: Actor | None = None

    async def __call__(self) -> Message:
        message = await self._receive()
        try:
            request = BackMsg.FromString(message.get("bytes") or b"")
        except DecodeError:
            return message
        if request.HasField("backend_operation_request"):
            reads = any(map(request.backend_operation_request.HasField, _READING_OPERATIONS))
            return (
                message if reads and await self._actor() else {"type": "websocket.disconnect", "code": 1008}
            )
        if not request.HasField("rerun_script"):
            return message
        actor = await self._actor()
        last, self._last = self._last, actor
        if actor and actor == last:
            return message
        request.rerun_script.ClearField("fragment_id")
        if last and not (actor and actor.may(last.role)):
            # A button's callback would run before the gate does.
            request.rerun_script.ClearField("widget_states")
        return {**message, "bytes": request.SerializeToString()}

    async def _actor(self) -> Actor | None:
        try:
            return await run_in_threadpool(_visitor, self._connection)
        except DatabaseError:
            return None


def _check(connection: HTTPConnection) -> None:
    # Streamlit would let in any page on localhost, and ask the internet for its own address to judge others.
    if connection.scope["type"] == "websocket" and from_another_site(connection):
        raise Refusal(403, "Another site may not connect.")
    try:
        if not _is_local(connection) and not has_sign_in(served_store()):
            raise Refusal(403, NEEDS_AN_ACCOUNT)
        if _is_under(connection.scope, _FOR_VIEWERS) and _visitor(connection) is None:
            raise Refusal(403, "Sign in to Wearline first.")
    except DatabaseError as error:
        raise Refusal(503, outage(error)) from None


def _visitor(connection: HTTPConnection) -> Actor | None:
    return identify(served_store(), connection.cookies, _is_local(connection))


def _is_local(connection: HTTPConnection) -> bool:
    return is_local(connection.headers, connection.client.host if connection.client else None)


def _is_under(scope: Scope, prefixes: tuple[str, ...]) -> bool:
    return scope["path"].startswith(tuple(map(served_path, prefixes)))


def _uncached(send: Send) -> Send:
    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            MutableHeaders(scope=message)["Cache-Control"] = "no-store"
        await send(message)

    return sending
