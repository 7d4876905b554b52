"""Will a part bear its load, and for how long?"""
