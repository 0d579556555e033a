"""The lists of “What sets this apart?”."""
