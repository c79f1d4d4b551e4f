/** Starts the measured servers, all on loopback. */
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, connect, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { usualReply } from './replies.js'

export interface Usage {
  cpuSeconds: number
  rss: number
  peak: number
}

export interface Child {
  url: string
  /** From the start of the process to the end of its first answer. */
  startMs: number
  usage(): Promise<Usage>
  stop(): Promise<void>
}

const PATH = '/domain/lantern.io'

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number
}

export async function startWhois(): Promise<{ port: number; stop(): void }> {
  const server = createServer((socket) => {
    socket.on('error', () => socket.destroy()).once('data', (query) => socket.end(usualReply(query.toString().trim())))
  })
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }), 'listening')
  return { port: (server.address() as AddressInfo).port, stop: () => void server.close() }
}

function answers(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () =>
      socket.write(`GET ${PATH} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`),
    )
    socket
      .on('error', () => resolve(false))
      .once('data', (head) => resolve(head.includes(' 200 ')))
      .on('close', () => resolve(false))
  })
}

export async function start(script: string, args: string[], env: Record<string, string> = {}): Promise<Child> {
  const { port, stop } = await startWhois()
  stop()
  const started = performance.now()
  const child = fork(script, args, {
    env: { ...process.env, ...env, PORT: `${port}` },
    execArgv: ['--import', './bench/children/probe.mjs'],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  })
  while (!(await answers(port))) {
    if (performance.now() - started > 20_000) throw new Error(`${script} did not answer`)
    await sleep(2)
  }
  return {
    url: `http://127.0.0.1:${port}`,
    startMs: performance.now() - started,
    async usage() {
      child.send('usage')
      return (await once(child, 'message'))[0] as Usage
    },
    async stop() {
      child.kill('SIGKILL')
      await once(child, 'exit')
    },
  }
}

/** The cache, pacing and the client limit are on, with limits that the load does not reach. */
export function startGateway(whoisPort: number, accessLog = false): Promise<Child> {
  const pacing = { '*': { perSecond: 1e6, burst: 1e6, connections: 1000 } }
  const config = {
    connectTo: { '*': `127.0.0.1:${whoisPort}` },
    nativeRdap: 'never',
    pacing,
    rateLimit: { requests: 1e9 },
    accessLog,
  }
  return start('dist/cli.js', ['serve'], { WHOIS2RDAP_CONFIG: JSON.stringify(config) })
}
