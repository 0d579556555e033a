"""Tables with a link on each line, and the rules that choose a link's two ends."""
