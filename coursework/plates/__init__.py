"""Steady problems on a plate."""
