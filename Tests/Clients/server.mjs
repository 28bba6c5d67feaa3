import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';

/** Starts a built app on a free loopback port. */
export async function start(assembly, ...settings) {
  const server = spawn('dotnet', [assembly, '--urls=http://127.0.0.1:0', ...settings], { cwd: dirname(assembly), stdio: ['ignore', 'pipe', 'inherit'] });
  for await (const line of createInterface({ input: server.stdout })) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (url) {
      server.stdout.resume();
      return { url, stop: () => server.kill() };
    }
  }

  throw new Error(`${assembly} did not start.`);
}
