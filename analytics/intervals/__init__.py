"""How often to inspect or replace. One model a file; each takes any life law, in any unit of time."""
