"""Who may see and change what: accounts, single sign-on and tokens."""
