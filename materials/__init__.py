"""The HAP list, materials and their SDS revisions."""
