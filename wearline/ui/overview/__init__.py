"""The supervisor's page: what needs attention this shift, and why."""
