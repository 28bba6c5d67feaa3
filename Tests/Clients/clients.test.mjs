// Real clients against the sample, which answers with the model that it bound.
// SAMPLE is the built sample and CHROMIUM the browser. Set SCREENSHOTS to a folder to keep the pictures for the docs.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { after, before, test } from 'node:test';
import axios from 'axios';
import { chromium } from 'playwright-core';
import qs from 'qs';
import SwaggerClient from 'swagger-client';
import { start } from './server.mjs';

const sent = { genres: ['ACTION', 'sci_fi'], actors: ['Sigourney Weaver', 'Doe, Jane & Co'], year: { from: 1970, to: 1999 }, releasedAfter: '1980-01-01' };
const bound = { ...sent, genres: ['Action', 'SciFi'] };

let sample;
let browser;

before(async () => {
  sample = await start(process.env.SAMPLE);
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ['--disable-quic'] });
});

after(async () => {
  sample?.stop();
  await browser?.close();
});

/** Opens a page of the sample. It may load nothing from anywhere else. */
async function openPage(path = '/') {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
  const outside = [];
  await page.route((url) => url.origin !== sample.url, (route) => {
    outside.push(route.request().url());
    return route.abort();
  });
  await page.goto(sample.url + path);
  return { page, outside };
}

for (const [name, paramsSerializer] of Object.entries({ defaults: undefined, indexes: { indexes: true }, repeated: { indexes: null }, dots: { dots: true } })) {
  test(`axios, ${name}`, async () => {
    const { data } = await axios.get(`${sample.url}/movies`, { params: sent, paramsSerializer, proxy: false });
    assert.deepEqual(data.query, bound);
  });
}

for (const options of [{}, { arrayFormat: 'brackets' }, { arrayFormat: 'repeat' }, { arrayFormat: 'comma', encodeValuesOnly: true }, { allowDots: true }]) {
  test(`qs, ${JSON.stringify(options)}`, async () => {
    const response = await fetch(`${sample.url}/movies?${qs.stringify(sent, options)}`);
    assert.deepEqual((await response.json()).query, bound);
  });
}

test('jQuery', async () => {
  const { page } = await openPage();
  await page.addScriptTag({ path: fileURLToPath(new URL('node_modules/jquery/dist/jquery.js', import.meta.url)) });

  const answer = await page.evaluate((data) => window.jQuery.ajax('/movies', { data, cache: false }), sent);

  assert.deepEqual(answer.query, bound);
});

test('swagger-client, from the document alone', async () => {
  const client = await SwaggerClient(`${sample.url}/openapi/v1.json`);

  const movies = await client.execute({ pathName: '/movies', method: 'get', parameters: { ...bound, 'year.from': 1970, 'year.to': 1999, size: 2, sort: ['-released'] } });
  const report = await client.execute({ pathName: '/reports', method: 'get', parameters: { by: 'decade', 'year.from': 2010 } });

  assert.deepEqual(movies.body.query, bound);
  assert.deepEqual(movies.body.page, { page: 0, size: 2, sort: [{ property: 'released', direction: 'Descending' }] });
  assert.deepEqual(report.body, [{ group: '2010s', movies: 3 }]);
});

test('Swagger UI, Try it out', async () => {
  const { page, outside } = await openPage();
  const operation = page.locator('.opblock', { has: page.locator('[data-path="/movies"]') });
  const row = (name) => operation.locator(`tr[data-param-name="${name}"]`);
  await operation.locator('.opblock-summary-control').click();
  await operation.getByRole('button', { name: 'Try it out' }).click();
  await row('genres').locator('select').selectOption(['Action', 'SciFi']);
  await row('actors').getByRole('button', { name: /Add/ }).click();
  await row('actors').locator('input').fill('Sigourney Weaver');
  await row('year.from').locator('input').fill('1970');
  await row('year.to').locator('input').fill('1999');

  // The form passes each edit on after a short delay.
  await page.waitForFunction(() => JSON.stringify(window.ui.specSelectors.parameterValues(['/movies', 'get'])).includes('1999')
    && JSON.stringify(window.ui.specSelectors.parameterValues(['/movies', 'get'])).includes('Weaver'));
  const answered = page.waitForResponse((response) => response.url().startsWith(`${sample.url}/movies`));
  await operation.getByRole('button', { name: 'Execute' }).click();

  assert.deepEqual((await (await answered).json()).query, { genres: ['Action', 'SciFi'], actors: ['Sigourney Weaver'], year: { from: 1970, to: 1999 } });
  assert.deepEqual(outside, []);
  if (process.env.SCREENSHOTS) {
    await operation.locator('.live-responses-table').waitFor();
    await page.addStyleTag({ content: '.responses-table:not(.live-responses-table), .responses-inner > h4, .curl-command { display: none }' });
    await operation.screenshot({ path: `${process.env.SCREENSHOTS}/swagger-ui.png` });
  }
});

/** Waits until one side of the comparison shows some text, and gives its status and its JSON. */
async function shown(page, side, text) {
  const answer = page.locator(`#${side} pre`, { hasText: text });
  await answer.waitFor();
  return [await page.locator(`#${side} .status`).textContent(), JSON.parse(await answer.textContent())];
}

test('the comparison page shows what each binder made of a spelling', async () => {
  const { page, outside } = await openPage('/compare');
  const model = { genres: ['Action', 'SciFi'], year: { from: 1980, to: 1999 } };

  assert.deepEqual(await shown(page, 'library', 'SciFi'), ['200', model]);
  assert.deepEqual(await shown(page, 'stock', '{'), ['200', { genres: [] }]);
  if (process.env.SCREENSHOTS) {
    await page.setViewportSize({ width: 940, height: 500 });
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/compare.png` });
  }

  for (const name of ['qs', 'Refit', 'JSON', 'HTML form']) {
    await page.getByRole('button', { name: 'A mistake' }).click();
    assert.equal((await shown(page, 'library', 'Accepted values'))[0], '400');
    await page.getByRole('button', { name, exact: true }).click();
    assert.deepEqual(await shown(page, 'library', '1999'), ['200', model]);
  }

  assert.deepEqual(outside, []);
});

test('markup in a query stays text on the comparison page', async () => {
  const { page } = await openPage('/compare');
  const markup = '<img src=x onerror=alert(1)>#<b>';

  await page.getByLabel('Query').fill(`actors=${markup}`);
  assert.deepEqual(await shown(page, 'library', 'onerror'), ['200', { actors: [markup] }]);
  await page.getByLabel('Query').fill(`genres=${markup}`);
  await shown(page, 'library', 'not valid');

  assert.equal(await page.locator('#answers img, #answers b').count(), 0);
});

test('a Razor Page shows what was bound, and submits it again', async (t) => {
  const api = await start(process.env.API);
  t.after(() => api.stop());
  const page = await browser.newPage();

  await page.goto(`${api.url}/filter?gift=on&colour=DEEP_BLUE&day=20240501`);
  await page.getByRole('button').click();
  await page.waitForURL(/Gift=/);

  assert.equal(await page.locator('output').textContent(), 'True DeepBlue 2024-05-01');
});
