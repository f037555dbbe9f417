"""The permit: limits, status, exceedances and the monthly form."""
