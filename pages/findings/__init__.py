"""From picture to finding: explanations, groups, pinned views, saving and export."""
