"""Why records were refused. Messages are written for the user and shown as they are."""


class RecordsError(ValueError):
    """A file, a row or a change cannot be accepted. Nothing stored has changed."""


class NotAllowed(RecordsError):
    """The person's role does not cover the change."""
