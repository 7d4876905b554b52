"""What the server answers besides pages, and the guard in front of all of it."""

from starlette.middleware import Middleware
from starlette.routing import Route

from wearline.access.tokens import PATHS, Scope
from wearline.routes import api, sign_in
from wearline.routes.guard import Guard
from wearline.routes.serving import served_path


def routes() -> list[Route]:
    return [
        Route(served_path("/api/health"), api.health),
        Route(served_path(PATHS[Scope.CALENDAR]), api.calendar),
        Route(served_path(PATHS[Scope.ASSESSMENT]), api.assessment),
        Route(served_path(PATHS[Scope.READINGS]), api.readings, methods=["POST"]),
        Route(served_path(sign_in.SIGN_IN), sign_in.sign_in, methods=["POST"]),
        Route(served_path(sign_in.SIGN_OUT), sign_in.sign_out, methods=["POST"]),
    ]


def middleware() -> list[Middleware]:
    return [Middleware(Guard)]
