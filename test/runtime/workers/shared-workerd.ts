/** One workerd for all the tests of a file, since starting one costs far more than most tests do. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { assertLoopback, client, type Start } from '../../support/gateway.js'
import { built, esModule, WITH_FACTORY } from './bundle.js'
import { expectNoMishap, launch } from './workerd.js'

function launchHost(atStartUp: string[] = []) {
  const host = readFileSync(new URL('host.js', import.meta.url), 'utf8')
  const modules = [esModule('host.js', host), esModule('index.js', WITH_FACTORY)]
  return launch([{ ...built.options, modules, bindings: { AT_START_UP: atStartUp } }])
}

/** Another port for `target`. It passes on a reset as a reset, which is how workerd learns that a client has gone. */
async function startRelay(target: URL) {
  const onward = new Set<Socket>()
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    const far = connect({ host: target.hostname, port: Number(target.port), allowHalfOpen: true, noDelay: true })
    onward.add(far)
    near.on('error', () => far.resetAndDestroy())
    far.on('error', () => {}).on('close', () => near.destroy())
    near.pipe(far).pipe(near)
  })
  await once(server.listen({ port: 0, host: '127.0.0.1', backlog: 1024 }), 'listening')
  function close() {
    server.close()
    for (const far of onward) if (!far.destroyed) far.resetAndDestroy()
  }
  return { port: (server.address() as AddressInfo).port, close }
}

/** Call it at the top of a file. Each gateway has its own origin, memory, cache entries, objects and limits. */
export function sharedWorkerd(): Start {
  let host: ReturnType<typeof launchHost>
  /** One of each that differ in more than their ports. */
  const configs = new Map<string, string>()

  beforeAll(async () => {
    host = launchHost()
    await host.miniflare.ready
  })

  afterAll(async () => {
    await host.miniflare.dispose()
    expectNoMishap(host.logs)
    // The gateways were made in requests, so this shows that each can be made at start-up too.
    const { miniflare, logs } = launchHost([...configs.values()])
    await miniflare.ready.finally(() => miniflare.dispose().finally(() => expectNoMishap(logs)))
  })

  return async (given) => {
    assertLoopback(given)
    const config = JSON.stringify(given)
    configs.set(config.replace(/(?<=127\.0\.0\.1|localhost):\d+/g, ''), config)
    const origin = await host.miniflare.ready
    const { port, close } = await startRelay(origin)
    async function tell(method: 'PUT' | 'POST') {
      const { status, text } = await client(origin.origin)('/host/gateways', {
        method,
        body: JSON.stringify({ port, config }),
      })
      if (status !== 200) throw new Error(text)
    }
    onTestFinished(async () => {
      close()
      await tell('POST')
      expectNoMishap(host.logs.splice(0))
    })
    await tell('PUT')
    const url = `http://127.0.0.1:${port}`
    return { url, get: client(url), logs: host.logs }
  }
}
