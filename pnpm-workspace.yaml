packages:
  - packages/*
  - apps/*

onlyBuiltDependencies:
  - better-sqlite3
