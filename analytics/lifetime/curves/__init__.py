"""What the lives say by themselves, with no law assumed."""
