// Draws the plots in view one at a time, so that the page stays responsive, and all at once for printing.

const PRINT_SIZE = { width: 360, height: 290 };
const visible = () => [...document.querySelectorAll('.plot')].filter(element => element.offsetParent);
const drawnWidths = new WeakMap();
let printing = false;
let timer;

function sizeOf(element) {
  if (printing) {
    return element.closest('.grid') ? PRINT_SIZE : { ...PRINT_SIZE, width: 900 };
  }
  return { width: element.clientWidth, height: element.clientHeight };
}

const isStale = element => drawnWidths.get(element) !== sizeOf(element).width;

function draw(element) {
  const size = sizeOf(element);
  drawnWidths.set(element, size.width);
  echarts.getInstanceByDom(element)?.dispose();
  // A narrow plot's legend takes a third line.
  MARGIN.top = size.width < 340 ? 64 : 46;
  try {
    const option = PLOTS[element.dataset.kind](JSON.parse(element.dataset.plot), size);
    echarts.init(element, null, { renderer: 'svg', ...size }).setOption(option);
    element.querySelector('svg').setAttribute('viewBox', `0 0 ${size.width} ${size.height}`);
  } catch (error) {
    element.textContent = 'This plot could not be drawn.';
    console.error(error);
  }
}

function drawNext() {
  clearTimeout(timer);
  const next = visible().find(isStale);
  if (next) {
    draw(next);
    timer = setTimeout(drawNext);
  }
}

addEventListener('resize', drawNext);
addEventListener('beforeprint', () => {
  printing = true;
  visible().filter(isStale).forEach(draw);
});
addEventListener('afterprint', () => {
  printing = false;
  drawNext();
});
drawNext();
