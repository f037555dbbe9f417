"""From usage to emissions. Pure: no Django."""
