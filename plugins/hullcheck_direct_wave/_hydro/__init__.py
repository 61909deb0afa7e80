"""Linear responses of a ship to regular waves in deep water. Nothing here depends on a rule.

A quantity is the real part of its complex amplitude times exp(iωt), per metre of wave amplitude. x runs
forward, y to port and z up from the still waterline. Forces are in kN and masses in tonnes.
"""
