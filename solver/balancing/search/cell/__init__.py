"""The search for a real cell: stations, teams, people and varying times, in any combination."""
