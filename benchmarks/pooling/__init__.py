"""Estimation of the parameters that all countries share. See pooled_parameters.py."""
