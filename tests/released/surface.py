"""How the public surface is written down, the same way for the release and for today."""

import inspect

import twomode as tm


def parameters(function):
    """Each one's kind and default, and its place if it can be given by position."""
    found = {}
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        if one.kind is not one.VAR_KEYWORD:
            default = "required" if one.default is one.empty else repr(one.default)
            found[one.name] = {"place": None if one.kind is one.KEYWORD_ONLY else place, "default": default}
            found[one.name]["by name"] = one.kind is not one.POSITIONAL_ONLY
    return found


def missing_parameters(function, released):
    """Those that an old call could not give as before, and new ones that it would have to give."""
    now = parameters(function)
    broken = [name for name, one in now.items() if name not in released and one["default"] == "required"]
    for name, old in released.items():
        new = now.get(name, {})
        if any(new.get(key) != value for key, value in old.items() if value is not None):
            broken.append(name)
    return broken


def results():
    """One of each kind of object that the methods give."""
    women = tm.load("southern-women")
    described, coarsened = tm.describe(women, null_samples=5), tm.coarsen(women, min_nodes=4)
    return {
        "bifold": tm.bifold(women),
        "bifold 3-D": tm.bifold(women, dimensions=3),
        "spherical": tm.spherical(women),
        "spherical 3-D": tm.spherical(women, dimensions=3),
        "summarize": tm.summarize(women),
        "coarsen": coarsened,
        "coarsen.levels": coarsened.levels[1],
        "describe": described,
        "describe.nodf_null": described.nodf_null,
        "describe.modularity_null": described.modularity_null,
    }


def members(thing):
    """Public fields and properties as None, and methods as their parameters."""
    names = [name for name in dir(thing) if not name.startswith("_")]
    return {
        name: parameters(getattr(thing, name))
        if inspect.isfunction(getattr(type(thing), name, None))
        else None
        for name in names
    }
