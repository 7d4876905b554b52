"""`wearline token`."""

import sys
from typing import Annotated

import typer

from data.roles import COMMAND_LINE
from wearline.access.tokens import Scope, make_token, usage
from wearline.cli.common import open_store

group = typer.Typer(help="Manage the tokens that let other programs use the routes.", no_args_is_help=True)


@group.command()
def add(name: str, scope: Annotated[Scope, typer.Option(help="The one route that it opens.")]) -> None:
    """Make a token and print it. It cannot be shown again."""
    with open_store() as store:
        key = make_token(store, name, scope, COMMAND_LINE)
    print(key)
    print(
        f"Keep it now: it cannot be shown again. Use it as\n  {usage(scope, key, 'https://SERVER')}",
        file=sys.stderr,
    )


@group.command("list")
def list_tokens() -> None:
    """Print each token's name, scope, maker and date."""
    with open_store() as store:
        tokens = store.tokens.listed(COMMAND_LINE)
    for token in tokens:
        print(f"{token.name}\t{token.scope}\t{token.by}\t{token.made:%Y-%m-%d}")
    if not tokens:
        print("There are no tokens. Make one with: wearline token add NAME --scope SCOPE", file=sys.stderr)


@group.command()
def revoke(name: str) -> None:
    """Stop a token from working, at once."""
    with open_store() as store:
        store.tokens.revoke(name, COMMAND_LINE)
    print(f"{name} is revoked.")
