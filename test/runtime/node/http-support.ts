/** What the tests of the HTTP transport share. */
import { execFile, execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, symlinkSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import type { AddressInfo, Socket } from 'node:net'
import { resolve } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { onTestFinished } from 'vitest'
import type { Config } from '../../../src/config/config.js'
import { type OutboundOptions, toOutbound } from '../../../src/config/outbound.js'
import type { HttpTarget } from '../../../src/platform/http.js'
import { nodeHttp } from '../../../src/runtime/node/http/transport.js'
import { type DialOptions, dialer } from '../../../src/runtime/node/net/dial.js'
import { scratch } from '../../support/cli.js'

export function fetcher(outbound: OutboundOptions = {}, options: DialOptions = {}) {
  const closing = new AbortController()
  onTestFinished(() => closing.abort())
  const http = nodeHttp(dialer({ outbound: toOutbound(outbound), ...options }), closing.signal)
  /** A fault's name, or the status and the body. */
  async function get(url: string, target: Partial<HttpTarget> = {}, ms = 10_000) {
    const result = await http({ url, server: 'rdap.example', ...target }, Date.now() + ms)
    return 'outcome' in result ? result.outcome : `${result.status} ${Buffer.from(result.body)}`
  }
  return { http, get, close: () => closing.abort() }
}

/** A self-signed certificate for a name such as `DNS:localhost`. `file` is for NODE_EXTRA_CA_CERTS. */
export function certificate(name: string) {
  const path = scratch()
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test'.split(' ')
  const output = ['-addext', `subjectAltName=${name}`, '-keyout', path('key'), '-out', path('cert')]
  execFileSync('openssl', [...request, ...output], { stdio: 'ignore' })
  return { file: path('cert'), cert: readFileSync(path('cert')), key: readFileSync(path('key')) }
}

/** A web server on loopback that never closes an idle connection, until the test ends. */
export async function startWeb(answer: RequestListener, tls?: { cert: Buffer; key: Buffer }) {
  const server = tls ? createSecureServer(tls, answer) : createServer(answer)
  server.keepAliveTimeout = 0
  const sockets = new Set<Socket>()
  const peers: (string | undefined)[] = []
  server.on('connection', (socket: Socket) => {
    peers.push(socket.remoteAddress)
    sockets.add(socket.on('close', () => sockets.delete(socket)))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  const { port } = server.address() as AddressInfo
  return { port, url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`, peers, open: () => sockets.size }
}

/** Runs `script` beside a `platform` in a process of its own. Rejects unless that ends before an idle connection would. */
export async function inProcess(script: string, config: Config = {}, env: Record<string, string> = {}) {
  const contents = `import { toSettings } from './src/config/settings.ts'
    import { nodePlatform } from './src/runtime/node/platform.ts'
    const platform = nodePlatform(toSettings(${JSON.stringify(config)}), process.stderr)
    ${script}`
  // A bundle starts in a fraction of the time that loading each source file takes.
  const path = scratch({ 'package.json': '{"type":"module"}' })
  symlinkSync(resolve('node_modules'), path('node_modules'))
  const options = { bundle: true, splitting: true, packages: 'external', platform: 'node', format: 'esm' } as const
  await build({ ...options, stdin: { contents, resolveDir: '.' }, outdir: path() })
  const { stdout } = await promisify(execFile)(process.execPath, [path('stdin.js')], {
    env: { ...process.env, ...env },
    timeout: 14_000,
  })
  return stdout.trim().split('\n')
}

/** Fetches each URL in turn, and never closes the platform. Node reads NODE_EXTRA_CA_CERTS only as it starts. */
export function fetchInProcess(urls: string[], config?: Config, env?: Record<string, string>) {
  const script = `for (const url of ${JSON.stringify(urls)}) {
    const result = await platform.http({ url, server: 'rdap.example' }, Date.now() + 60_000)
    console.log(result.outcome ?? result.status + ' ' + Buffer.from(result.body))
  }`
  return inProcess(script, config, env)
}
