"""The measures that each node has: their names, and which of them take a job."""

from .weights import effective_partners, species_strength, strength

NODE_MEASURES = {
    "degree": ("degree", "Its number of partners"),
    "strength": ("strength", "The sum of its links’ weights"),
    "species_strength": (
        "species strength",
        "How much its partners depend on it: the sum of its shares of their totals",
    ),
    "effective_partners": (
        "effective partners",
        "Its number of partners, counting a rare one as less than one",
    ),
    "d_prime": (
        "specialisation d′",
        "Specialisation: 0 if it uses partners as they are available, 1 if it has its own",
    ),
    "c": ("among modules c", "0 if all its links go to one module, near 1 if they are spread over many"),
    "z": ("within module z", "Its links within its module, in standard deviations above the others’ there"),
    "closeness": ("closeness", "Near 1 if it reaches all others in few steps"),
    "betweenness": ("betweenness", "How many shortest paths lead through it, from 0 to 1"),
    "eigenvector": ("eigenvector centrality", "High if it has many partners that have many partners"),
}
"""Each column of `twomode.node_measures`, with its name on screen and its meaning."""

CHEAP_MEASURES = {measure.__name__: measure for measure in (strength, species_strength, effective_partners)}
DEAR_MEASURES = tuple(name for name in NODE_MEASURES if name not in ("degree", *CHEAP_MEASURES))
