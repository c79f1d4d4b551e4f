/** Keeps IANA's bootstrap files up to date, each by itself. */
import type { Settings } from '../../config/settings.js'
import { type HttpTarget, type HttpTransport, httpDestination } from '../../platform/http.js'
import type { Platform } from '../../platform/platform.js'
import { BOOTSTRAP_FILES } from '../../routing/bootstrap.js'
import { judgeBootstrap, type RejectedFile } from '../../routing/bootstrap-file.js'
import { type BootstrapFile, type BootstrapRegistry, BUILT_IN_SERVICES } from '../../routing/services.js'
import type { BootstrapName } from '../../routing/tables/bootstrap.js'

const TIMEOUT_MS = 30_000
const EVERY_MS = 24 * 3_600_000
/** The wait after a failure doubles from the first to the last. */
const FIRST_RETRY_MS = 60_000
const LAST_RETRY_MS = 6 * 3_600_000

export interface Refresher {
  http: HttpTransport
  log: Platform['log']
  closing: AbortSignal
}

/** Starts the downloads, and at once gives a way to read the files as they stand. */
export function refreshTables(settings: Settings, { http, log, closing }: Refresher): () => BootstrapRegistry {
  let services = BUILT_IN_SERVICES

  async function download(name: BootstrapName, target: HttpTarget): Promise<BootstrapFile | RejectedFile> {
    const response = await http(target, Date.now() + TIMEOUT_MS)
    if ('outcome' in response) return { reason: `the download failed (${response.outcome})` }
    if (response.status !== 200) return { reason: `the server answered with status ${response.status}` }
    return judgeBootstrap(name, response.body, services.file(name), Date.now())
  }

  async function refresh(name: BootstrapName, target: HttpTarget, retryMs = FIRST_RETRY_MS): Promise<void> {
    if (closing.aborted) return
    const file = await download(name, target)
    if (closing.aborted) return
    if ('reason' in file) {
      log({ level: 'warn', event: 'table not refreshed', table: name, reason: file.reason })
      setTimeout(() => refresh(name, target, Math.min(2 * retryMs, LAST_RETRY_MS)), retryMs).unref()
    } else {
      services = services.with(name, file)
      log({ level: 'info', event: 'table refreshed', table: name, publication: file.publication })
      setTimeout(() => refresh(name, target), EVERY_MS).unref()
    }
  }

  for (const name of BOOTSTRAP_FILES) {
    const target = httpDestination(new URL(`https://data.iana.org/rdap/${name}.json`), settings)
    if (target) refresh(name, target)
    else log({ level: 'warn', event: 'table not refreshed', table: name, reason: 'connectTo allows no way to IANA' })
  }
  return () => services
}
