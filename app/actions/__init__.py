"""One table of actions. Menus, toolbars and shortcuts are all made from it."""
