"""What an inspector relies on: sign-off and its versions, the history, and the bundle."""
