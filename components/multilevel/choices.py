"""The labels of the multilevel page's options, and its help text."""

from ...algorithms.layouts import LAYOUTS
from ...algorithms.multilevel.layout import TWO_COLUMNS

LAYOUT_WORDS = {"spring": "Force-directed", "spectral": "Spectral", TWO_COLUMNS: "Two columns"}
LAYOUT_WORDS |= {name: layout.title for name, layout in LAYOUTS.items() if name not in LAYOUT_WORDS}
MATCHING_WORDS = {
    "information": "Keep the most information",
    "greedy": "Greedy: best pairs first",
    "random_greedy": "Random greedy",
    "heavy_edge": "Heavy edge",
    "label_propagation": "Label propagation",
}
SIMILARITY_WORDS = {
    "common_neighbors": "Common neighbours",
    "weighted_common_neighbors": "Weighted common neighbours",
    "jaccard": "Jaccard",
    "salton": "Salton",
    "adamic_adar": "Adamic–Adar",
    "resource_allocation": "Resource allocation",
    "hub_promoted": "Hub-promoted",
    "hub_depressed": "Hub-depressed",
    "leicht_holme_newman": "Leicht–Holme–Newman",
    "preferential_attachment": "Preferential attachment",
}
STEP_WORDS = {"8": "up to 8 parts", "20": "up to 20 parts", "1": "the next level"}
SIZE_WORDS = {
    "strength": "weight of links (strength)",
    "members": "members",
    "children": "children",
    "degree": "neighbours (degree)",
    "same": "all the same",
}
LINK_WORDS = {
    "both": "width and opacity",
    "width": "width",
    "opacity": "opacity",
    "color": "colour",
    "none": "nothing: all alike",
}
HELP = [
    "Nodes that link alike are merged into groups, called supernodes, level after level, "
    "until the network is small enough to read. "
    "A supernode is named after its typical members, and its slices show their colours.",
    "Double-click a supernode to open it: its children appear in a box, and nothing else moves. Open further "
    "down to single nodes, or search for a name to open the path to it. × closes a box. "
    "With “Drag opens” on, a dragged region opens all that is in it as one box, and joins the boxes that it touches.",
    "Drag a node to move it, and with it the rest of the selection. Drag a box by its title, and resize "
    "it by its corner. With a level in focus, clicks, drags and the look apply to that level alone.",
    "Nearly all supernodes are linked, so each shows only its strongest links. A click shows more of one. "
    "A crossed marker is a pool: nodes with no links, or small separate pieces of the network.",
]
