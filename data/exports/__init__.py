"""Files that leave Wearline: tables and calendars."""
