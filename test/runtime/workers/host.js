/** A Worker that runs many of the bundle's gateways in one isolate, and picks one by the port that a request names. */
import { env } from 'cloudflare:workers'
import { gatewayOf } from './index.js'

export { Upstream } from './index.js'

// Start-up forbids much that a request allows. A warm-up is slow, and reads nothing of a configuration but its policy.
const policies = new Set()
for (const WHOIS2RDAP_CONFIG of env.AT_START_UP) {
  const policy = JSON.stringify(JSON.parse(WHOIS2RDAP_CONFIG).privacy)
  globalThis.isWarm = policies.has(policy)
  policies.add(policy)
  gatewayOf({ ...env, WHOIS2RDAP_CONFIG })
}
globalThis.isWarm = true

const gateways = new Map()
let count = 0

/** Bindings whose objects and counts are this gateway's alone. */
function bindingsOf(name) {
  const own = (binding) => ({ limit: ({ key }) => binding.limit({ key: `${name}/${key}` }) })
  return {
    PACING: { getByName: (group) => env.PACING.getByName(`${name}/${group}`) },
    CLIENT_LIMIT: own(env.CLIENT_LIMIT),
    TOKEN_LIMIT: own(env.TOKEN_LIMIT),
  }
}

async function start(port, WHOIS2RDAP_CONFIG, context) {
  const name = `gateway${count++}.test`
  const bindings = { ...bindingsOf(name), WHOIS2RDAP_CONFIG }
  const answer = gatewayOf(bindings).fetch
  // A gateway keeps its Cache API entries under the host name of its first request.
  await answer(new Request(`https://${name}/healthz`), bindings, context)
  gateways.set(port, { answer, bindings, unfinished: 0 })
}

/** Work that went on would query a port that may by then be another test's. */
async function stop(port) {
  while (gateways.get(port)?.unfinished > 0) await scheduler.wait(10)
  gateways.delete(port)
}

function pass(gateway, request, context) {
  const waitUntil = (work) => {
    gateway.unfinished++
    context.waitUntil(work.finally(() => gateway.unfinished--))
  }
  return gateway.answer(request, gateway.bindings, { waitUntil })
}

async function control(request, context) {
  const { port, config } = await request.json()
  await (request.method === 'PUT' ? start(port, config, context) : stop(port))
  return new Response()
}

export default {
  fetch(request, _, context) {
    const { port, pathname } = new URL(request.url)
    if (pathname === '/host/gateways') return control(request, context)
    const gateway = gateways.get(Number(port))
    return gateway ? pass(gateway, request, context) : new Response('This gateway has stopped.', { status: 410 })
  },
}
