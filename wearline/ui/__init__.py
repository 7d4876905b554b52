"""The dashboard's shell, charts and page sections."""
