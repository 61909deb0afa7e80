"""The command `panel-calibration`, which fits the model factors of `panel_ultimate` to collapse runs."""
