"""“What sets this apart?”: a selection or a panel against the rest."""
