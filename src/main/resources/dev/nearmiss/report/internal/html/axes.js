// The parts that all plots share. Logarithmic axes hold base-10 exponents.
'use strict';

/** For each kind of plot, a function of its data and size that gives ECharts's option. */
const PLOTS = {};

// Okabe and Ito's colours, which colour-blind readers tell apart. Shapes and dashes repeat them.
// The style sheet knows these colours by their values, and replaces them in the dark theme.
const BLUE = '#0072b2', ORANGE = '#e69f00', GREEN = '#009e73', RED = '#d55e00';
const INK = '#1c2733', GREY = '#5b6875';
const MARGIN = { left: 62, right: 22, top: 46, bottom: 44 };

const log = value => (value === null ? null : Math.log10(value));
const brief = value => String(Number(value.toPrecision(4))).replace('-', '−');
const chance = value => (value < 1e-300 ? '<1e-300' : value.toExponential(2));
const raised = digit => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[digit]);
const power = exponent => (exponent === 0 ? '1' : '10' + [...String(exponent)].map(raised).join(''));
const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = values => values.reduce((a, b) => Math.max(a, b), -Infinity);

function axis(name, more = {}) {
  return {
    type: 'value', name, nameLocation: 'middle', nameTextStyle: { color: INK },
    axisLine: { show: true, onZero: false, lineStyle: { color: '#aab4be' } },
    axisTick: { show: false }, splitLine: { lineStyle: { color: '#edf0f3' } }, splitNumber: 4,
    ...more,
    axisLabel: { color: GREY, hideOverlap: true, formatter: brief, ...more.axisLabel },
  };
}

/** An axis that starts on a whole decade. */
function decades(name, values, formatter) {
  const low = Math.floor(log(least(values))), high = log(greatest(values));
  const interval = Math.max(1, Math.ceil((high - low) / 6));
  return axis(name, {
    min: interval * Math.floor(low / interval), max: high,
    interval, axisLabel: { formatter, showMaxLabel: Number.isInteger(high) },
  });
}

/** An axis for probabilities, and their places on it. Those below its labelled floor lie on it. */
function probabilities(name, values, limit) {
  const smallest = log(least(values.filter(value => value !== null)));
  const depth = -Math.max(Math.min(smallest, log(limit) - 1), log(limit) - 8);
  const interval = Math.ceil(depth / 6), floor = -interval * Math.ceil(depth / interval);
  const formatter = exponent => (exponent === floor ? '≤' : '') + power(exponent);
  return {
    axis: axis(name, { min: floor, max: 0, interval, axisLabel: { formatter } }),
    place: value => (value === null ? null : Math.max(floor, log(value))),
  };
}

/** A unit of length that keeps the labels short, and its size in metres. */
function lengthUnit(extent) {
  return extent >= 1000 ? { name: 'km', size: 1000 } : { name: 'm', size: 1 };
}

function line(name, data, color, style = {}) {
  return {
    type: 'line', name, data, color, symbol: 'none', silent: true,
    lineStyle: { width: 2, ...style },
  };
}

function points(name, data, color, symbol = 'circle', symbolSize = 9) {
  return { type: 'scatter', name, data, color, symbol, symbolSize, z: 5, itemStyle: { opacity: 0.9 } };
}

/** A labelled line across the plot, where `at` is {xAxis} or {yAxis}. */
function rule(at, text, position = 'xAxis' in at ? 'end' : 'insideEndTop') {
  const label = {
    formatter: text, position, distance: 2, color: GREY, fontSize: 11,
    align: position === 'end' ? 'left' : undefined,
    backgroundColor: '#fff', padding: 1,
  };
  const lineStyle = { color: GREY, width: 1, type: 'dashed' };
  return {
    type: 'line', data: [],
    markLine: { silent: true, symbol: 'none', precision: 6, label, lineStyle, data: [at] },
  };
}

/** Shows a point's `tip` as text, never as markup. */
function tooltip({ data }) {
  const element = document.createElement('div');
  element.className = 'tip';
  element.textContent = data.tip;
  return data.tip ? element : '';
}

function chart(xAxis, yAxis, series) {
  const named = series.filter(one => one.name && (one.data.length > 0 || one.markLine));
  // A line's key shows its dashes, with no marker over them.
  const key = ({ name, symbol }) => [name, symbol === 'none' ? { name, itemStyle: { opacity: 0 } } : name];
  return {
    animation: false, grid: MARGIN, series,
    textStyle: { fontFamily: 'system-ui, sans-serif' },
    xAxis: { ...xAxis, nameGap: 27 }, yAxis: { ...yAxis, nameGap: 46 },
    legend: {
      data: [...new Map(named.map(key)).values()], top: 0, padding: 2, selectedMode: false,
      itemWidth: 20, itemHeight: 9, itemGap: 7, textStyle: { color: INK, fontSize: 11 },
    },
    tooltip: { confine: true, formatter: tooltip },
  };
}
