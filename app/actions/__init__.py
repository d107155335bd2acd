"""The table of actions, from which the menus, the toolbars and the shortcuts are all made."""
