"""One table of actions. Menus, toolbars, shortcuts and the list of keys are all made from it."""
