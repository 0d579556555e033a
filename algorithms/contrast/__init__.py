"""Tests of what sets some nodes or links apart from the others."""
