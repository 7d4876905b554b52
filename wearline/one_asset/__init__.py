"""What the Asset page works out beyond the stored assessment, and the entries made there."""
