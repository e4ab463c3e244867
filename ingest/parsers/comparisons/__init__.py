"""Finding a 新旧対照表 of any ministry, pairing its sides and checking them against each other."""
