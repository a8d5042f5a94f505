"""QuatLab makes quaternions visible."""

__version__ = "0.1.0"
