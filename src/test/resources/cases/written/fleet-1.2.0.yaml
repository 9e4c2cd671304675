# Every key of release 1.2.0. Later releases must read this file as it is.
defaults:
  commit: 12h
  uplink: 1h
  update-interval: 8h
  mass: 200 kg
  thrust: 1 mN
  not-during: 2026-03-14T06:00/2026-03-14T07:00
satellites:
  - id: 00005
    name: ELECTRIC
    radius: 1.5 m
    ephemeris: orbits/5/
    sigma: 10, 0.1 km, 10
    scale-sigma: 1.4
    longest-burn: 40min
    rest: 1 h
    direction: prograde
    min-delta-v: 1 mm/s
    max-delta-v: 0.2
    execution-error: 3%
    pointing-error: 2 deg
    target-pc: 1e-6
    min-miss: 100 m
    not-during:
      - 2026-03-15T06:00/2026-03-15T07:00
      - 2026-03-16T06:00/2026-03-16T07:00
  - id: 2020-100A
    acceleration: 5e-6 m/s2
    return-within: 1 d
    max-drift: 20 km
