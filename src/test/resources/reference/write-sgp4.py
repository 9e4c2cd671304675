"""Writes sgp4.csv: made-up element sets, and where python-sgp4 2.27 puts them (TEME, km, km/s)."""
import math
import random

from sgp4.api import WGS72, Satrec
from sgp4.exporter import export_tle

DAY = 2461100.5  # 2026-03-01
random.seed(1)
print("line1,line2,secondsIntoDay,x,y,z,vx,vy,vz")
for row in range(120):
    revolutions = [random.uniform(12, 15.3), 1.0027, random.uniform(2, 2.3)][row % 3]
    eccentricity = [random.uniform(0, 0.01), random.uniform(0, 0.002), random.uniform(0.3, 0.7)][row % 3]
    inclination = random.uniform(0, 11) if row % 3 and row % 4 else random.uniform(0, 110)
    inclination = 178.5 if row == 118 else inclination
    node = random.gauss(0, 0.1) % 360 if row % 5 < 3 else random.uniform(0, 360)
    made = Satrec()
    made.sgp4init(WGS72, "i", 90000 + row, DAY - 2433281.5 - random.uniform(0, 14), 1e-5, 0, 0,
                  eccentricity, random.uniform(0, 6.28), math.radians(inclination),
                  random.uniform(0, 6.28), revolutions * 2 * math.pi / 1440, math.radians(node))
    made.intldesg, made.classification = "20100A", "U"
    lines = export_tle(made)
    second = random.randrange(86400)
    error, position, velocity = Satrec.twoline2rv(*lines).sgp4(DAY, second / 86400)
    assert error == 0
    print(*lines, second, *(f"{x:.7f}" for x in position), *(f"{v:.9f}" for v in velocity), sep=",")
