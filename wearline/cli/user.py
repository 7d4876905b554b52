"""`wearline user`."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from data.roles import COMMAND_LINE, Role
from wearline.cli.common import open_store

group = typer.Typer(help="Manage the accounts that can sign in.", no_args_is_help=True)


class RoleName(StrEnum):
    VIEWER = "viewer"
    SUPERVISOR = "supervisor"
    MANAGER = "manager"


@group.command()
def add(
    name: str,
    role: Annotated[
        RoleName | None,
        typer.Option(help="By default the first account is a manager and later ones viewers."),
    ] = None,
) -> None:
    """Make an account. The password is asked for, or read from standard input."""
    from wearline.access.accounts import add_account

    with open_store() as store:
        role = role or (RoleName.VIEWER if store.accounts.exist() else RoleName.MANAGER)
        add_account(store, name, Role[role.name], _new_password(), COMMAND_LINE)
    print(f"{name} can now sign in as a {role}.")


@group.command("list")
def list_accounts() -> None:
    """Print each account's name and role."""
    with open_store() as store:
        accounts = store.accounts.listed(COMMAND_LINE)
    for account in accounts:
        print(f"{account.name}\t{account.role.name.lower()}")
    if not accounts:
        print("There are no accounts. Make one with: wearline user add NAME", file=sys.stderr)


@group.command("role")
def change_role(name: str, role: RoleName) -> None:
    """Change an account's role, at once."""
    from wearline.access.accounts import set_role

    with open_store() as store:
        set_role(store, name, Role[role.name], COMMAND_LINE)
    print(f"{name} is now a {role}.")


@group.command()
def password(name: str) -> None:
    """Set a new password, which signs the account out everywhere."""
    from wearline.access.accounts import set_password

    with open_store() as store:
        set_password(store, name, _new_password(), COMMAND_LINE)
    print(f"{name} has a new password.")


@group.command()
def remove(name: str) -> None:
    """Remove an account, which signs it out everywhere."""
    from wearline.access.accounts import remove_account

    with open_store() as store:
        remove_account(store, name, COMMAND_LINE)
    print(f"{name} is removed.")


def _new_password() -> str:
    """Never an argument, which other users of the computer could see."""
    if sys.stdin.isatty():
        return typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
    return sys.stdin.readline().rstrip("\r\n")
