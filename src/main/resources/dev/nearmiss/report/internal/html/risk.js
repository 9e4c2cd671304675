// Plots of p and Pc: across events, distances, covariance factors and messages.

const VERDICTS = {
  HIGH_RISK: [RED, 'triangle', 11], UNRESOLVED: [ORANGE, 'diamond', 11], CLEAR: [BLUE, 'circle', 8],
};
const CURVE_STYLES = [
  [ORANGE, { type: [7, 3] }], [BLUE, { width: 1.5 }], [GREEN, { type: [2, 2] }], [INK, { width: 2.2 }],
];

const riskTip = ({ p, pc }) => `p ${chance(p)}, Pc ${chance(pc)}`;

/** The limits on p and Pc. Curves cross them anywhere, so the legend names them. */
function limitRules({ level, pcThreshold }) {
  const limit = (name, value, color) => {
    const series = line(name, [], color, { width: 1, type: 'dashed' });
    const { markLine } = rule({ yAxis: log(value) }, '');
    return { ...series, markLine: { ...markLine, label: { show: false }, lineStyle: series.lineStyle } };
  };
  return level === pcThreshold
    ? [limit('Level and Pc threshold', level, GREY)]
    : [limit('Level', level, BLUE), limit('Pc threshold', pcThreshold, RED)];
}

PLOTS.events = ({ events, level, pcThreshold }) => {
  const x = probabilities('Collision probability, Pc', events.map(event => event.pc), pcThreshold);
  const y = probabilities('p', events.map(event => event.p), level);
  const series = Object.entries(VERDICTS).map(([verdict, look]) => {
    const marks = events.filter(event => event.verdict === verdict).map(event => ({
      value: [x.place(event.pc), y.place(event.p)], tip: `${event.name}\n${riskTip(event)}`,
    }));
    return points(verdict, marks, ...look);
  });
  const markArea = {
    silent: true, itemStyle: { color: 'rgba(230,159,0,0.1)' },
    data: [[{ coord: [x.axis.min, log(level)] }, { coord: [log(pcThreshold), 0] }]],
  };
  return chart(x.axis, y.axis, [
    ...series, { ...rule({ xAxis: log(pcThreshold) }, 'Pc threshold', 'insideStartTop'), markArea },
    rule({ yAxis: log(level) }, 'level'),
  ]);
};

function overDistance({ x, curves, threshold }, yAxis, place, level) {
  const series = curves.map((curve, i) =>
    line(curve.name, curve.y.map((value, j) => [log(x[j]), place(value)]), ...CURVE_STYLES[i]));
  const label = exponent => (Math.abs(exponent) < 4 ? brief(10 ** exponent) : power(exponent));
  const marks = threshold > 0 ? [rule({ xAxis: log(threshold) }, `threshold, ${brief(threshold)} m`)] : [];
  return chart(decades('True miss distance (m)', x, label), yAxis,
    [...series, ...marks, rule({ yAxis: level }, 'level')]);
}

PLOTS.significance = data => {
  const y = probabilities('p', data.curves.flatMap(curve => curve.y), data.level);
  return overDistance(data, y.axis, y.place, log(data.level));
};

PLOTS.pivots = data => {
  const starts = data.curves.map(curve => curve.y[0] ?? 0);
  const max = 2 * Math.ceil(Math.max(data.critical + 1, Math.min(greatest(starts) + 0.5, 12)) / 2);
  // Far beyond the axis a value is clipped anyway, and a long dashed line is slow to draw.
  const place = value => (value === null ? null : Math.max(-100, Math.min(100, value)));
  return overDistance(data, axis('Pivot (σ)', { min: -4, max, interval: 2 }), place, data.critical);
};

PLOTS.dilution = data => {
  const y = probabilities('Probability', [...data.p, ...data.pc], Math.min(data.level, data.pcThreshold));
  const path = values => values.map((value, i) => [log(data.x[i]), y.place(value)]);
  return chart(decades('Factor on the covariance', data.x, power), y.axis, [
    line('p', path(data.p), BLUE), line('Pc', path(data.pc), RED, { type: [7, 3] }),
    rule({ xAxis: 0 }, 'as given'), ...limitRules(data),
  ]);
};

function timeAxis(messages) {
  const hours = messages.map(message => message.hours);
  const min = least(hours) >= 0 ? 0 : undefined;
  return axis('Time to TCA (h)', { inverse: true, min, boundaryGap: ['5%', '5%'] });
}

PLOTS.missHistory = ({ messages, threshold }) => {
  const { name, size } = lengthUnit(greatest(messages.map(message => message.upper ?? message.miss)));
  const bars = messages.filter(({ lower, upper }) => lower !== null && upper !== null)
    .flatMap(({ hours, lower, upper }) => [[hours, lower / size], [hours, upper / size], [hours, null]]);
  const marks = messages.map(({ hours, miss }) => ({ value: [hours, miss / size], tip: `${brief(miss)} m` }));
  return chart(timeAxis(messages), axis(`Miss distance (${name})`), [
    points('Estimate', marks, INK), line('Interval', bars, BLUE, { width: 3 }),
    rule({ yAxis: threshold / size }, 'threshold'),
  ]);
};

PLOTS.riskHistory = data => {
  const { messages } = data;
  const y = probabilities('Probability', messages.flatMap(({ p, pc }) => [p, pc]),
    Math.min(data.level, data.pcThreshold));
  const path = key => messages.map(one => ({ value: [one.hours, y.place(one[key])], tip: riskTip(one) }));
  const marked = (series, symbol) => ({ ...series, symbol, symbolSize: 8, silent: false });
  return chart(timeAxis(messages), y.axis, [
    marked(line('p', path('p'), BLUE), 'circle'),
    marked(line('Pc', path('pc'), RED, { type: [7, 3] }), 'triangle'),
    ...limitRules(data),
  ]);
};

PLOTS.window = ({ points: samples, threshold }) => {
  const span = samples.at(-1).seconds - samples[0].seconds;
  const [unit, seconds] = span > 10800 ? ['h', 3600] : span > 180 ? ['min', 60] : ['s', 1];
  const known = samples.flatMap(({ distance, upper }) => [distance, upper]).filter(value => value > 0);
  // A lower limit of zero lies on the floor, a decade below the threshold or the least distance.
  const floor = least([threshold, ...known].filter(value => value > 0)) / 10;
  const label = exponent => (Math.abs(exponent) < 6 ? brief(10 ** exponent) : power(exponent));
  const y = decades('Distance (m)', [floor, 1.3 * greatest([threshold, ...known])], label);
  const place = value => (value === null ? null : Math.max(y.min, log(value)));
  const path = key => samples.map(one => [one.seconds / seconds, place(one[key])]);
  // Stacked areas start at zero, so the band is a filled upper limit with the lower one blanked out.
  const area = (name, key, missing, color, z) => ({
    ...line(name, path(key).map(([at, value]) => [at, value ?? missing]), color, { width: 1, color: BLUE }),
    areaStyle: { origin: 'start', opacity: 1, color }, z,
  });
  const x = axis(`Time from the riskiest time (${unit})`, {
    min: samples[0].seconds / seconds, max: samples.at(-1).seconds / seconds, splitNumber: 8,
    axisLabel: { showMinLabel: false, showMaxLabel: false },
  });
  return chart(x, y, [
    area('Confidence band', 'upper', y.max, '#c4e0f0', 1), area(undefined, 'lower', y.min, '#fff', 2),
    line('Estimate', path('distance'), INK, { width: 1.5 }),
    rule({ yAxis: place(threshold) }, `threshold, ${brief(threshold)} m`), rule({ xAxis: 0 }, 'riskiest'),
  ]);
};
