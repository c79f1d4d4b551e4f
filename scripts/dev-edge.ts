/** npm run dev:edge [-- WRANGLER FLAGS]: `wrangler dev`, with the samples' servers on loopback. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { toSettings } from '../src/config/settings.js'
import { withSamples } from '../src/runtime/node/samples.js'
import { toSampleRoutes } from '../src/runtime/workers/samples.js'
import { OFFLINE, WRANGLER } from './worker.js'

const routes = toSampleRoutes(await withSamples(toSettings({})))
const variables = { WHOIS2RDAP_SAMPLES: JSON.stringify(routes), WHOIS2RDAP_CONFIG: process.env.WHOIS2RDAP_CONFIG }
const flags = Object.entries(variables).flatMap(([name, value]) => (value ? ['--var', `${name}:${value}`] : []))

console.log(
  `Once it is ready, open / in a browser, or try:\n${routes.samplePaths?.map((path) => `  /${path}`).join('\n')}`,
)
const wrangler = spawn(process.execPath, [WRANGLER, 'dev', '--local', ...flags, ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { ...process.env, ...OFFLINE },
})
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => wrangler.kill(signal))
process.exitCode = (await once(wrangler, 'exit'))[0] ?? 0
