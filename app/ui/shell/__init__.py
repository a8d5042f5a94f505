"""The window, its menus and its file, and starting the program."""
