"""The pages of the app, and the frame that they share."""
