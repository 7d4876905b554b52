"""How often should an instrument be calibrated?"""
