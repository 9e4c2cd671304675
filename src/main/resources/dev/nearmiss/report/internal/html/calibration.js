// The plots of a calibration.

PLOTS.quantiles = ({ name, x, y }) => {
  const marks = x.map((score, i) => [score, y[i]]);
  return chart(axis('Standard normal quantile', { min: -4, max: 4 }), axis('Simulated quantile'), [
    points(name, marks, BLUE, 'circle', 6),
    line('Standard normal', [[-4, -4], [4, 4]], GREY, { width: 1, type: 'dashed' }),
  ]);
};

PLOTS.boxes = ({ boxes, pcThreshold }) => {
  const drawn = boxes.map((box, i) => ({ ...box, at: i + 1 })).filter(box => box.quantiles);
  const y = probabilities('Pc', drawn.flatMap(box => [...box.quantiles, box.truth]), pcThreshold);
  const outlines = drawn.flatMap(({ at, quantiles }) => {
    const [low, first, median, third, high] = quantiles.map(y.place);
    const left = at - 0.25, right = at + 0.25, gap = [at, null];
    return [
      [at, low], [at, first], [left, first], [left, third], [right, third], [right, first], [at, first],
      gap, [at, third], [at, high], gap, [left, median], [right, median], gap,
    ];
  });
  const marks = key => drawn.map(box => ({ value: [box.at, y.place(box[key])], tip: chance(box[key]) }));
  const x = axis('Factor on the covariance', {
    min: 0, max: boxes.length + 1, interval: 1,
    axisLabel: { formatter: at => String(boxes[at - 1]?.factor ?? '') },
  });
  return chart(x, y.axis, [
    line('Estimated Pc', outlines, BLUE, { width: 1.5 }),
    points('Pc at the truth', marks('truth'), RED, 'diamond', 13),
    points('Mean', marks('mean'), INK, 'circle', 6),
    rule({ yAxis: log(pcThreshold) }, 'Pc threshold', 'insideStartTop'),
  ]);
};
