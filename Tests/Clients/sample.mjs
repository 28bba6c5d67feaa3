import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';

/** Starts the built sample on a free loopback port. */
export async function startSample(assembly) {
  const server = spawn('dotnet', [assembly, '--urls=http://127.0.0.1:0'], { cwd: dirname(assembly), stdio: ['ignore', 'pipe', 'inherit'] });
  for await (const line of createInterface({ input: server.stdout })) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (url) {
      server.stdout.resume();
      return { url, stop: () => server.kill() };
    }
  }

  throw new Error('The sample did not start.');
}
