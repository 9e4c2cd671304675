// The plots of measured accuracy.

const perDay = ages => (greatest(ages.map(age => age.days)) < 4 ? 24 : 1);
const ageAxis = ages => axis(perDay(ages) === 1 ? 'Age (days)' : 'Age (hours)', { min: 0 });
const byAge = (ages, key, size = 1) =>
  ages.filter(age => age[key] !== null).map(age => [age.days * perDay(ages), age[key] / size]);

PLOTS.errorsByAge = ({ ages }) => {
  const unit = lengthUnit(greatest(ages.flatMap(age => [age.rms, age.sigma ?? 0])));
  return chart(ageAxis(ages), axis(`Error (${unit.name})`, { min: 0 }), [
    points('RMS', byAge(ages, 'rms', unit.size), BLUE),
    points('Median', byAge(ages, 'median', unit.size), GREEN, 'triangle'),
    line('Sigma', byAge(ages, 'sigma', unit.size), ORANGE, { type: 'dashed' }),
  ]);
};

PLOTS.scaleByAge = ({ ages }) => {
  const bars = ages.flatMap(({ days, lower, upper }) => [lower, upper, null].map(y => [days * perDay(ages), y]));
  const top = Math.ceil(Math.max(1.1, greatest(ages.map(age => age.upper))));
  return chart(ageAxis(ages), axis('Factor', { min: 0, max: top }), [
    points('Factor', byAge(ages, 'scale'), BLUE),
    line('95% interval', bars, BLUE, { width: 1.5 }),
    rule({ yAxis: 1 }, 'As stated'),
  ]);
};
