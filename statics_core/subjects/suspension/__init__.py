"""The suspension bridge: a cable and its stiffening girder, by second-order theory."""
