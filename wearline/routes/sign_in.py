"""Signing in and out. These are routes because a page cannot set a cookie that is hidden from scripts."""

import re
from urllib.parse import parse_qsl, urlencode

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response

from data.store import DatabaseError
from wearline.access import accounts
from wearline.access.keys import digest
from wearline.access.visitors import SESSION_COOKIE
from wearline.routes.serving import (
    RateLimit,
    Refusal,
    body_of,
    from_another_site,
    outage,
    served_path,
    served_store,
)

SIGN_IN, SIGN_OUT = "/sign-in", "/sign-out"
OUTCOME = "sign-in"  # a query parameter: "wrong", or the seconds to wait

_FORM_BYTES = 16_384
_PATH_ON_THIS_SERVER = re.compile(r"/(?!/)[!-\[\]-~]*")
_TRIES_BY_ADDRESS = RateLimit(60)


async def sign_in(request: Request) -> Response:
    if from_another_site(request):
        return PlainTextResponse("Sign in from Wearline's own page.", 403)
    try:
        form = dict(parse_qsl((await body_of(request, _FORM_BYTES)).decode(errors="replace")))
    except Refusal as refusal:
        return PlainTextResponse(str(refusal), refusal.status)
    page = form["page"] if _PATH_ON_THIS_SERVER.fullmatch(form.get("page", "")) else served_path("/")
    name, password = form.get("username", ""), form.get("password", "")
    if wait := _TRIES_BY_ADDRESS.wait_for(request.client.host if request.client else ""):
        return _back_to(page, str(wait))
    try:
        key = await run_in_threadpool(lambda: accounts.sign_in(served_store(), name, password))
    except accounts.TooManyTries as slowed:
        return _back_to(page, str(slowed.seconds))
    except accounts.WrongPassword:
        return _back_to(page, "wrong")
    except DatabaseError as error:
        return _unavailable(error)
    response = RedirectResponse(page, 303)
    secure = request.url.scheme == "https" or request.headers.get("origin", "").startswith("https:")
    seconds = int(accounts.SESSION_LENGTH.total_seconds())
    response.set_cookie(SESSION_COOKIE, key, seconds, path=_cookie_path(), secure=secure, httponly=True)
    return response


async def sign_out(request: Request) -> Response:
    if from_another_site(request):
        return PlainTextResponse("Sign out from Wearline's own page.", 403)
    try:
        if key := request.cookies.get(SESSION_COOKIE):
            await run_in_threadpool(lambda: served_store().accounts.end_session(digest(key)))
    except DatabaseError as error:
        return _unavailable(error)
    response = RedirectResponse(served_path("/"), 303)
    response.delete_cookie(SESSION_COOKIE, _cookie_path())
    return response


def _cookie_path() -> str:
    return served_path("") or "/"


def _back_to(page: str, outcome: str) -> Response:
    return RedirectResponse(f"{page}{'&' if '?' in page else '?'}{urlencode({OUTCOME: outcome})}", 303)


def _unavailable(error: DatabaseError) -> Response:
    return PlainTextResponse(outage(error), 503)
