// A plan's burns, their trade space, and the encounter plane before and after them.

/** The colour and symbol of the Pc plan, the CLEAR plan and the user's own. */
const PLAN_LOOKS = [[INK, 'diamond'], [BLUE, 'circle'], [GREEN, 'rect']];
const BARRED = 'rgba(128,140,152,0.45)';

/** An entry of the legend for an area. */
const swatch = (name, color) => ({ type: 'bar', name, color, data: [null], silent: true });

/** Shades spans of time. The area is a line's, since a bar's would be shifted to make room for the other bars. */
function barredTimes(spans) {
  const data = spans.map(([start, end]) => [{ xAxis: start }, { xAxis: end }]);
  const area = { type: 'line', data: [], markArea: { silent: true, z: 4, itemStyle: { color: BARRED }, data } };
  return spans.length > 0 ? [swatch('Barred', BARRED), area] : [];
}

/** The bands of Pc, the highest first: from 10 to the minus this up, that shade. */
const BANDS = [[3, '#b84a00'], [4, '#e08a3c'], [5, '#f2bd7e'], [6, '#fae0b8'], [8, '#fdf3e1']];

/** A grid's value between its nodes. */
function between(grid, x, y) {
  const i = Math.max(0, Math.min(grid.length - 2, Math.floor(x)));
  const j = Math.min(grid[0].length - 2, Math.floor(y));
  const up = column => column[j] + (y - j) * (column[j + 1] - column[j]);
  return up(grid[i]) + (x - i) * (up(grid[i + 1] ?? grid[i]) - up(grid[i]));
}

/** Pc in its bands, as a picture. The grid holds twenty times the root of −log₁₀ Pc. */
function shades(depth, width, height) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = canvas.getContext('2d');
  for (let x = 0; x < width; x++) {
    const colour = y => {
      const root = between(depth, ((x + 0.5) / width) * (depth.length - 1), (1 - (y + 0.5) / height) * (depth[0].length - 1)) / 20;
      return BANDS.find(([exponent]) => root * root <= exponent)?.[1];
    };
    for (let top = 0, y = 1, shade = colour(0); y <= height; y++) {
      const next = y < height ? colour(y) : null;
      if (next !== shade) {
        if (shade) {
          pen.fillStyle = shade;
          pen.fillRect(x, top, 1, y - top);
        }
        [top, shade] = [y, next];
      }
    }
  }
  return canvas.toDataURL();
}

/** Where a grid crosses a level, by marching squares: pieces of line with gaps between them. */
function boundary(grid, level, xs, ys) {
  const pieces = [];
  for (let i = 0; i < Math.max(1, grid.length - 1); i++) {
    const next = Math.min(i + 1, grid.length - 1);
    for (let j = 0; j < ys.length - 1; j++) {
      const corners = [[i, j], [next, j], [next, j + 1], [i, j + 1]]
        .map(([a, b], k) => [xs[k === 1 || k === 2 ? i + 1 : i], ys[b], grid[a][b] - level]);
      const crossings = corners.flatMap((from, k) => {
        const to = corners[(k + 1) % 4], share = from[2] / (from[2] - to[2]);
        return from[2] < 0 === to[2] < 0 ? [] : [[0, 1].map(n => from[n] + share * (to[n] - from[n]))];
      });
      for (let k = 0; k < crossings.length; k += 2) {
        pieces.push(crossings[k], crossings[k + 1], [null, null]);
      }
    }
  }
  return pieces;
}

PLOTS.trade = ({ hours, sizes, depth, allowed, targets }, { width, height }) => {
  // A window of one instant is drawn two minutes wide.
  const xs = hours.length > 1 ? hours : [hours[0] + 1 / 60, hours[0] - 1 / 60];
  const grid = { ...MARGIN, top: width < 420 ? 104 : width < 700 ? 66 : MARGIN.top };
  const [w, h] = [width - grid.left - grid.right, height - grid.top - grid.bottom];
  const series = targets.flatMap(({ boundary: aim, name, scores, burn }, k) => [
    line(aim, boundary(scores, 199.5, xs, sizes), PLAN_LOOKS[k][0], { width: [1, 1.8][k] }),
    {
      ...points(name, burn && Math.abs(burn.value[1]) <= -sizes[0] ? [{ ...burn, tip: `${name}: ${burn.tip}` }] : [], ...PLAN_LOOKS[k], 13),
      clip: false, itemStyle: { opacity: 1, borderColor: '#fff', borderWidth: 1.5 },
    },
  ]);
  const barred = allowed.slice(1).map(([start], k) => [allowed[k][1], start]);
  series.push(...BANDS.map(([exponent, shade]) => swatch(`Pc ≥ ${power(-exponent)}`, shade)));
  series.push(...barredTimes(barred));
  const unit = -sizes[0] < 1000 ? 1 : 1000;
  const ends = { showMinLabel: false, showMaxLabel: false };
  const plain = { splitLine: { show: false }, axisTick: { show: true }, axisLabel: ends };
  return {
    ...chart(
      axis('Hours before TCA', { ...plain, min: xs[xs.length - 1], max: xs[0], inverse: true, splitNumber: 8 }),
      axis(`Burn along the velocity (${unit === 1 ? 'mm/s' : 'm/s'})`, {
        ...plain, min: sizes[0], max: -sizes[0], axisLabel: { ...ends, formatter: size => brief(size / unit) },
      }),
      series),
    grid,
    graphic: [{
      type: 'image', x: grid.left, y: grid.top, z: -1, silent: true,
      style: { image: shades(depth, Math.round(w), Math.round(h)), width: w, height: h },
    }],
  };
};

/** A plane on scales that hold its neighbours too, but for any that would dwarf it. */
PLOTS.stage = data => {
  const extent = ({ miss, sigma, radius }, i) => [-radius, radius, miss[i] - 3 * sigma[i], miss[i] + 3 * sigma[i]];
  const alike = data.neighbours.filter(one => [0, 1].every(i => greatest(extent(one, i)) < 5 * greatest(extent(data, i))));
  const ranges = [0, 1].map(i => {
    const all = alike.flatMap(one => extent(one, i));
    const pad = 0.08 * (greatest(all) - least(all));
    return [least(all) - pad, greatest(all) + pad];
  });
  return planeChart(data, ranges.map(([low, high]) => Math.max(-low, high)), ranges);
};

/** Each plan's burns against time: upwards if prograde, and as wide as they last. */
PLOTS.timeline = ({ plans, barred, tcas, from }) => {
  const burns = plans.flatMap(plan => plan.burns);
  const size = greatest(burns.map(burn => Math.abs(burn.size)));
  const [first, last] = [least([from, ...burns.map(burn => burn.from)]), greatest([...tcas, ...burns.map(burn => burn.to)])];
  const series = plans.flatMap(({ name, burns: own }, k) => {
    const [colour, symbol] = PLAN_LOOKS[k];
    const outline = own.flatMap(burn => [[burn.from, 0], [burn.from, burn.size], [burn.to, burn.size], [burn.to, 0], [null, null]]);
    const marks = own.map(burn => ({
      value: [(burn.from + burn.to) / 2, burn.size], tip: `${name}: ${burn.tip}`,
      itemStyle: burn.returns ? { color: '#fff', borderColor: colour, borderWidth: 2 } : undefined,
    }));
    return [line(undefined, outline, colour, { width: 1.5 }), points(name, marks, colour, symbol, 10)];
  });
  series.push(...barredTimes(barred));
  const pad = 0.03 * (last - first), ends = { showMinLabel: false, showMaxLabel: false };
  const x = axis('Hours from TCA', { min: first - pad, max: last + pad, splitNumber: 8, axisLabel: ends });
  const y = axis('Δv (mm/s)', { min: -1.25 * size, max: 1.25 * size, axisLabel: ends });
  return chart(x, y, [
    ...series, line(undefined, [[x.min, 0], [x.max, 0]], GREY, { width: 1 }),
    ...tcas.map(at => rule({ xAxis: at }, at === 0 ? 'TCA' : ' ', 'insideEndTop')),
  ]);
};
