"""The heat equation in time, on a rod and on a plate."""
