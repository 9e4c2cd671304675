# A made-up fleet. Its inbox is that of 2026-03-13T18:00 UTC.
defaults:
  commit: 12h
  uplink: 1h
  update-interval: 8h
  radius: 1.5 m
  execution-error: 3%
satellites:
  - id: 90001
    name: SAMPLESAT
    ephemeris: orbits/90001/
    mass: 200 kg
    thrust: 1 mN
    longest-burn: 40min
  - id: 90011
    name: SAMPLESAT-2
  - id: 90012
    name: SAMPLESAT-3
