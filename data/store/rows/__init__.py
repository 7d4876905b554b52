"""Events, assets and limits. Each row is the sum of what imports and edits have said about it."""
