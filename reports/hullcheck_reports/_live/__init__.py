"""`hullcheck serve`: a local page that follows the ship's files.

The server (`app`, `guard`, `session`, `watch`, `edits`) computes nothing. Worker processes (`workers`, `worker`,
`jobs`) read and check the ship, so that a newer edit can end their work. `static` holds the page.
"""
