"""Taking a member, its anchors and its plate from a DXF drawing."""
