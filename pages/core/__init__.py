"""What a page is written against: Page, Scene, View, Setting and the registry of pages."""
