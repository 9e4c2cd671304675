// The encounter plane, whole and around the hard body.

const turn = steps => Array.from({ length: steps + 1 }, (_, i) => (2 * Math.PI * i) / steps);

/**
 * The contour at k standard deviations. Its angles include those that cross the view evenly,
 * since the view may hold a millionth of it.
 */
function contour({ miss, sigma }, k, view) {
  const angles = turn(120);
  for (let step = -30; step <= 30; step++) {
    const [cos, sin] = [0, 1].map(i => ((view[i] * step) / 25 - miss[i]) / (k * sigma[i]));
    angles.push(Math.acos(cos), 2 * Math.PI - Math.acos(cos));
    angles.push(Math.PI - Math.asin(sin), (2 * Math.PI + Math.asin(sin)) % (2 * Math.PI));
  }
  return angles.filter(Number.isFinite).sort((a, b) => a - b)
    .map(t => [miss[0] + k * sigma[0] * Math.cos(t), miss[1] + k * sigma[1] * Math.sin(t)])
    .map(point => (point.every((value, i) => Math.abs(value) < 2 * view[i]) ? point : [null, null]));
}

/** The plane's series in the given units, within `view` metres of the origin on each axis. */
function planeSeries(data, view, units) {
  const { miss, sigma, radius, offset } = data;
  const scaled = point => point.map((value, i) => (value === null ? null : value / units[i].size));
  const inView = point => point.every((value, i) => value !== null && Math.abs(value) <= view[i]);
  const mark = (point, words) =>
    inView(point) ? [{ value: scaled(point), tip: `${words}\n${point.map(brief).join(', ')} m` }] : [];
  const disc = turn(90).map(t => scaled([radius * Math.cos(t), radius * Math.sin(t)]));
  const series = [
    { ...line('Hard body', disc, RED), areaStyle: { opacity: 0.2 } },
    points('Estimate', mark(miss, 'Estimate'), BLUE),
  ];
  if (radius < greatest(view) / 30) {
    // The disc is too small to see, so a ring marks it.
    const ring = points(undefined, mark([0, 0], 'Hard body'), RED, 'circle', 15);
    series.push({ ...ring, z: 4, itemStyle: { color: 'transparent', borderColor: RED, borderWidth: 2 } });
  }
  for (const k of [1, 2, 3]) {
    const path = contour(data, k, view);
    if (path.some(inView)) {
      series.push(line('1, 2, 3 σ', path.map(scaled), BLUE, { width: 2.4 - 0.55 * k }));
    }
  }
  if (offset && !offset.includes(null)) {
    const root = Math.hypot(...offset);
    const nearest = miss.map((value, i) => value + offset[i] * sigma[i]);
    const sigmas = `${Number(root.toPrecision(3))} σ`;
    const name = `Nearest collision, ${sigmas}`;
    series.push(points('Nearest collision', mark(nearest, name), INK, 'diamond', 10));
    series.push(line(sigmas, contour(data, root, view).map(scaled), INK, { width: 1, type: 'dotted' }));
  }
  return series;
}

function planeChart(data, view, ranges) {
  const units = view.map(extent => lengthUnit(extent));
  const [x, y] = ['major', 'minor'].map((name, i) =>
    axis(`Along the ${name} axis (${units[i].name})`, {
      min: ranges[i][0] / units[i].size, max: ranges[i][1] / units[i].size,
      axisLabel: { showMinLabel: false, showMaxLabel: false },
    }));
  return chart(x, y, planeSeries(data, view, units));
}

PLOTS.plane = data => {
  const ranges = [0, 1].map(i => {
    const low = Math.min(-data.radius, data.miss[i] - 3 * data.sigma[i]);
    const high = Math.max(data.radius, data.miss[i] + 3 * data.sigma[i]);
    return [low - 0.08 * (high - low), high + 0.08 * (high - low)];
  });
  return planeChart(data, ranges.map(([low, high]) => Math.max(-low, high)), ranges);
};

PLOTS.disc = (data, { width, height }) => {
  const sides = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  const view = sides.map(side => (2.4 * data.radius * side) / least(sides));
  return planeChart(data, view, view.map(half => [-half, half]));
};
