# acme.yaml:3: is in format 2, and this probeaudit reads format 1; upgrade probeaudit
colour: blue
format: 2
