"""Records: reading files, the database and exports."""
