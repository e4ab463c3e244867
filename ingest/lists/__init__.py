"""Product lists, as ERPs and spreadsheets save them: items and the standards that they cite."""
