"""Equations that turn a station's weather into radiation, and the ways to fit, choose and score them.
`forms.py` lists the equations, `least_squares.py` fits one, and `choosing.py` leads from a station to its model.
"""
