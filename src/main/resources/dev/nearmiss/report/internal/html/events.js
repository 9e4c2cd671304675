// Searches, filters, sorts and pages the table of events, and opens an event's view by its link.
'use strict';

(() => {
  const table = document.querySelector('table.events');
  if (!table) {
    return;
  }
  const PAGE = 50;
  const VERDICTS = ['HIGH_RISK', 'UNRESOLVED', 'CLEAR', 'PASSED'];
  const NUMERIC = [0, 6, 7, 8];
  const byId = id => document.getElementById(id);
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const filters = [...document.querySelectorAll('.controls select')];
  const collator = new Intl.Collator('en', { numeric: true });
  let matching = rows, page = 0, order = { column: 0, sign: 1 }, opened = null, scrolled = 0;

  // A passed event's cell also says what its verdict was.
  const valueOf = (row, column) => (column === 1 ? row.cells[1].firstChild : row.cells[column]).textContent;
  const words = row => (row.words ??= [...row.cells].map(cell => cell.textContent).join(' ').toLowerCase());

  function keyOf(row, column) {
    const value = valueOf(row, column);
    if (column === 1) {
      return VERDICTS.indexOf(value);
    }
    return NUMERIC.includes(column) ? Number(value.replace(/^<.*/, '0')) : value;
  }

  function show(all = false) {
    const part = all ? matching : matching.slice(page * PAGE, (page + 1) * PAGE);
    const fragment = new DocumentFragment();
    body.replaceChildren();
    part.forEach(row => fragment.append(row));
    body.append(fragment);
    const first = all ? 0 : page * PAGE;
    byId('shown').textContent = matching.length === 0 ? 'No event matches.'
      : `${first + 1} to ${first + part.length} of ${matching.length}`
        + (matching.length < rows.length ? `, selected from ${rows.length}` : '');
    byId('previous').disabled = page === 0;
    byId('next').disabled = (page + 1) * PAGE >= matching.length;
  }

  function select() {
    const wanted = byId('search').value.toLowerCase().split(/\s+/).filter(Boolean);
    const chosen = filters.filter(filter => filter.value !== '');
    const compare = (a, b) => (typeof a === 'number' ? a - b : collator.compare(a, b));
    matching = rows
      .filter(row => chosen.every(filter => valueOf(row, Number(filter.dataset.column)) === filter.value))
      .filter(row => wanted.every(word => words(row).includes(word)))
      .map(row => [keyOf(row, order.column), row])
      .sort(([a], [b]) => order.sign * compare(a, b))
      .map(([, row]) => row);
    page = 0;
    show();
  }

  for (const filter of filters) {
    const column = Number(filter.dataset.column);
    const values = [...new Set(rows.map(row => valueOf(row, column)))];
    (column === 3 ? values.sort(collator.compare) : values).forEach(value => filter.add(new Option(value, value)));
    filter.addEventListener('change', select);
  }
  byId('search').addEventListener('input', select);
  for (const [id, step] of [['previous', -1], ['next', 1]]) {
    byId(id).addEventListener('click', () => {
      page += step;
      show();
    });
  }

  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, column) => {
    const button = document.createElement('button');
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener('click', () => {
      // The largest Pc and p are the riskiest, so they come first.
      const natural = column === 7 || column === 8 ? -1 : 1;
      order = { column, sign: order.column === column ? -order.sign : natural };
      headings.forEach(other => other.removeAttribute('aria-sort'));
      heading.setAttribute('aria-sort', order.sign > 0 ? 'ascending' : 'descending');
      select();
    });
  });
  headings[0].setAttribute('aria-sort', 'ascending');
  body.addEventListener('click', ({ target }) => {
    if (!target.closest('a') && getSelection().isCollapsed) {
      target.closest('tr')?.querySelector('a').click();
    }
  });

  /** The views of most events wait in packs: markup of this page's own, compressed. */
  async function unpack(rank) {
    const pack = [...document.querySelectorAll('[data-last]')].find(one => Number(one.dataset.last) >= rank);
    if (pack) {
      const bytes = Uint8Array.from(atob(pack.dataset.pack), letter => letter.charCodeAt(0));
      const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
      pack.innerHTML = await new Response(stream).text();
    }
  }

  async function route() {
    const hash = location.hash;
    const rank = rows.length === 1 ? 1 : Number(/^#event-(\d+)$/.exec(hash)?.[1]);
    if (rank && !byId(`event-${rank}`)) {
      await unpack(rank);
    }
    if (hash !== location.hash) {
      return;
    }
    const before = opened;
    opened = rank ? byId(`event-${rank}`) : null;
    before?.classList.remove('open');
    opened?.classList.add('open');
    if (rows.length > 1) {
      byId('overview').hidden = opened !== null;
      if (opened) {
        scrollTo(0, 0);
        opened.querySelector('h2').focus({ preventScroll: true });
      } else if (before) {
        scrollTo(0, scrolled);
        body.querySelector(`a[href="#${before.id}"]`)?.focus();
      }
    }
    dispatchEvent(new Event('resize'));
  }

  body.addEventListener('click', () => (scrolled = scrollY), true);
  addEventListener('hashchange', route);
  addEventListener('keydown', ({ key }) => {
    if (key === 'Escape' && opened && rows.length > 1) {
      location.hash = '#overview';
    }
  });
  addEventListener('beforeprint', () => byId('overview').hidden || show(true));
  addEventListener('afterprint', () => show());
  byId('overview').classList.toggle('single', rows.length === 1);
  show();
  document.documentElement.classList.add('ready');
  route();
})();
