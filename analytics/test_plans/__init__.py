"""How many units, failures or hours does a life test need?"""
