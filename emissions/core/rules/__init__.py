"""A federal rule's own way of rating a line. It decides compliance, and never enters an emission total."""
