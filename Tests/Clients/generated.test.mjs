// Generates clients from each document alone, calls every kind of parameter, and compares the model that was bound.
// API is the built MvcQueryBinding.ClientApi.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import createClient from 'openapi-fetch';
import SwaggerClient from 'swagger-client';
import { start } from './server.mjs';

const text = 'a,b & ç=%+;[1]';
const [stock, lines, extra] = [{ 'a.b[c]': 1 }, [{ sku: 'x,y', qty: 2 }], ['a', { b: 1 }]];
const plain = { term: text, colour: 'DeepBlue', tags: ['Doe, Jane', '[x]'], pipes: ['a,b', 'c'] };
const query = {
  ...plain, order: 7, 'geo.city': text, 'geo.radius.from': 1, 'geo.radius.to': 2, 'shape.kind': 'circle', 'shape.size': 3,
  stock: JSON.stringify(stock), lines: JSON.stringify(lines), extra: JSON.stringify(extra), page: 1, size: 5, sort: ['-name'],
};
const path = { id: 42, q: text };
const command = { new_title: text, lines };
const bound = [
  {
    search: { ...plain, order: { value: 7 }, geo: { city: text, radius: { from: 1, to: 2 } }, shape: { kind: 'circle', size: 3 }, stock, lines, extra },
    paging: { page: 1, size: 5, sort: [{ property: 'name', direction: 'Descending' }] },
  },
  { id: { value: 42 }, q: text },
  { id: { value: 42 }, ...command, notify: true, theme: 'dark', user: null },
  { title: text, length: 5 },
];
const album = { title: text, cover: new File(['hello'], 'a.txt') };

function asFormData(fields) {
  const form = new FormData();
  Object.entries(fields).forEach(([name, value]) => form.append(name, value));
  return form;
}

async function run(tool, ...args) {
  const env = { ...process.env, KIOTA_OFFLINE_ENABLED: 'true', KIOTA_CLI_TELEMETRY_OPTOUT: 'true', KIOTA_TUTORIAL_ENABLED: 'false' };
  try {
    return (await promisify(execFile)(tool, args, { env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

for (const generator of ['microsoft', 'swashbuckle', 'nswag']) {
  describe(`the document of ${generator}`, () => {
    const folder = resolve('../../artifacts/clients', generator);
    const document = `${folder}/openapi.json`;
    let api;

    before(async () => {
      api = await start(process.env.API, `--QueryBinding:CorrectApiExplorer=${generator === 'nswag'}`);
      await rm(folder, { recursive: true, force: true });
      await mkdir(folder, { recursive: true });
      await writeFile(document, await (await fetch(`${api.url}/${generator}/v1.json`)).text());
    });

    after(() => api?.stop());

    test('NSwag and Kiota, in C#', async () => {
      await run('dotnet', 'nswag', 'openapi2csclient', `/input:${document}`, `/output:${folder}/cs/NSwag.cs`, '/namespace:NSwagClient', '/className:Client', '/useBaseUrl:false', '/jsonLibrary:SystemTextJson');
      await run('dotnet', 'kiota', 'generate', '--language', 'csharp', '--openapi', document, '--output', `${folder}/cs/kiota`, '--namespace-name', 'KiotaClient', '--exclude-backward-compatible');
      await run('dotnet', 'build', 'DotNet', `-p:Generated=${folder}/cs`, `-p:DefineConstants=${generator.toUpperCase()}_DOCUMENT`, '--output', `${folder}/bin`);

      const printed = await run('dotnet', `${folder}/bin/Calls.dll`, api.url);

      assert.deepEqual(printed.trim().split('\n').map((line) => JSON.parse(line)), [...bound, ...bound]);
    });

    test('openapi-typescript and openapi-fetch', async () => {
      // The compiler checks the very values that are then sent.
      await run('node', 'node_modules/openapi-typescript/bin/cli.js', document, '--output', `${folder}/api.d.ts`);
      await writeFile(`${folder}/calls.ts`, `import type { paths } from './api';
        export const query: paths['/search']['get']['parameters']['query'] = ${JSON.stringify(query)};
        export const path: paths['/owners/{id};q={q}']['get']['parameters']['path'] = ${JSON.stringify(path)};
        export const command: NonNullable<paths['/orders/{id}']['put']['requestBody']>['content']['application/json'] = ${JSON.stringify(command)};
        export const album: NonNullable<paths['/albums']['post']['requestBody']>['content']['multipart/form-data'] = { title: 'a', cover: 'b' };`);
      await run('node', 'node_modules/typescript/bin/tsc', '--noEmit', '--strict', '--skipLibCheck', `${folder}/calls.ts`);
      const client = createClient({ baseUrl: api.url });

      const answers = [
        await client.GET('/search', { params: { query } }),
        await client.GET('/owners/{id};q={q}', { params: { path } }),
        await client.PUT('/orders/{id}', { params: { path, query: { notify: true } }, body: command, headers: { cookie: 'theme=dark' } }),
        await client.POST('/albums', { body: album, bodySerializer: asFormData }),
      ];

      assert.deepEqual(answers.map((answer) => answer.error ?? JSON.parse(answer.data.bound)), bound);
    });

    test('swagger-client', async () => {
      const client = await SwaggerClient({ url: api.url, spec: JSON.parse(await readFile(document, 'utf8')) });
      // NSwag's document cannot list a cookie, so there it is sent by hand.
      const requestInterceptor = generator === 'nswag' ? (request) => ({ ...request, headers: { ...request.headers, cookie: 'theme=dark' } }) : undefined;

      const answers = [
        await client.execute({ pathName: '/search', method: 'get', parameters: query }),
        await client.execute({ pathName: '/owners/{id};q={q}', method: 'get', parameters: path }),
        await client.execute({ pathName: '/orders/{id}', method: 'put', parameters: { id: 42, notify: true, theme: 'dark' }, requestBody: command, requestInterceptor }),
        await client.execute({ pathName: '/albums', method: 'post', requestBody: album }),
      ];

      assert.deepEqual(answers.map((answer) => JSON.parse(answer.body.bound)), bound);
    });
  });
}
