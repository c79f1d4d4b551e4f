/** Builds the Worker as a deployment does, and runs it in workerd with the bindings of `wrangler.toml`. All offline. */
import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import type { WorkerOptions } from 'miniflare'

export const WRANGLER = 'node_modules/wrangler/bin/wrangler.js'

/** The banner is what checks for updates. */
export const OFFLINE = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
}

export interface BuiltWorker {
  script: string
  /** Its sockets and fetches can reach 127.0.0.1 and nothing else. */
  options: WorkerOptions
}

export async function buildWorker(): Promise<BuiltWorker> {
  Object.assign(process.env, OFFLINE)
  const folder = mkdtempSync(join(tmpdir(), 'whois2rdap-worker-'))
  try {
    const [wrangler] = await Promise.all([
      import('wrangler'),
      promisify(execFile)(process.execPath, [WRANGLER, 'deploy', '--dry-run', '--outdir', folder]),
    ])
    const script = readFileSync(join(folder, 'index.js'), 'utf8')
    const { workerOptions } = wrangler.unstable_getMiniflareWorkerOptions('wrangler.toml')
    const { compatibilityDate, compatibilityFlags, durableObjects, ratelimits } = workerOptions
    const options: WorkerOptions = {
      name: 'whois2rdap',
      modules: [{ type: 'ESModule', path: 'index.js', contents: script }],
      compatibilityDate,
      compatibilityFlags,
      durableObjects,
      ratelimits,
      outboundService: { network: { allow: ['127.0.0.1/32'] } },
    }
    return { script, options }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
