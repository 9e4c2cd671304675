package dev.nearmiss.campaign;

/** The truth of one case: two objects at their closest, with a chosen miss. */
record Scene(Regime regime, State primary, State secondary) {
  enum Regime {
    LOW,
    GEOSTATIONARY,
    ECCENTRIC
  }

  static Scene draw(Draw draw, double miss) {
    Regime regime = draw.oneOf(Regime.values());
    Vec up = Vec.direction(draw);
    State first =
        switch (regime) {
          case LOW ->
              moving(
                  up.times(draw.uniform(6.75e6, 7.8e6)),
                  Vec.direction(draw),
                  1,
                  0.003 * draw.normal());
          case GEOSTATIONARY -> {
            Vec place = new Vec(up.x(), up.y(), 0).unit().times(42_164e3);
            yield moving(place, new Vec(0, 0, 1).cross(place), 1, 1e-4 * draw.normal());
          }
          case ECCENTRIC -> eccentric(draw, up);
        };
    return around(draw, regime, first, miss);
  }

  /** Any point of an orbit with a low perigee, and most often one near it. */
  private static State eccentric(Draw draw, Vec up) {
    double e = draw.uniform(0.2, 0.75);
    double anomaly = draw.chance(0.6) ? draw.uniform(-1, 1) : draw.uniform(-Math.PI, Math.PI);
    double p = draw.uniform(6.75e6, 7.5e6) * (1 + e);
    double w = 1 + e * Math.cos(anomaly);
    return moving(
        up.times(p / w), Vec.direction(draw), Math.sqrt(w), e * Math.sin(anomaly) / Math.sqrt(w));
  }

  /** A state with horizontal and vertical speeds as fractions of the circular one. */
  private static State moving(Vec place, Vec heading, double horizontal, double vertical) {
    Vec up = place.unit();
    Vec ahead = heading.plus(-heading.dot(up), up).unit();
    return new State(
        place,
        ahead.times(horizontal).plus(vertical, up).times(Math.sqrt(Forces.MU / place.norm())));
  }

  /** Adds a second object on a nearly circular orbit that crosses the first's. */
  static Scene around(Draw draw, Regime regime, State first, double miss) {
    double angle =
        Math.toRadians(
            regime == Regime.GEOSTATIONARY || draw.chance(0.3)
                ? draw.logUniform(1, 15)
                : draw.uniform(15, 180));
    Vec normal = first.normal();
    Vec heading =
        normal.cross(first.r().unit()).times(Math.cos(angle)).plus(Math.sin(angle), normal);
    Vec velocity = moving(first.r(), heading, 1.002, 0.002 * draw.normal()).v();
    Vec aside = velocity.minus(first.v()).cross(Vec.direction(draw)).unit();
    return new Scene(regime, first, new State(first.r().plus(miss, aside), velocity));
  }
}
