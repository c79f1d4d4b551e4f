import { createApp } from '../http/app.js'
import { onInterrupt } from '../runtime/node/interrupt.js'
import { unblockTerminal } from '../runtime/node/log.js'
import { nodePlatform } from '../runtime/node/platform.js'
import { listen } from '../runtime/node/server.js'
import { type Command, loadSettings, UsageError } from './options.js'

/** How long the process may take to end by itself, once all is closed. */
const EXIT_GRACE_MS = 500

function portOf(text: string | undefined, source: string): number | undefined {
  if (text === undefined) return undefined
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new UsageError(`${source}: expected a port number from 0 to 65535`)
  return Number(text)
}

export const serve: Command = async (_operands, flags) => {
  const settings = await loadSettings(flags)
  settings.host = flags.host ?? settings.host
  settings.port = portOf(flags.port, '--port') ?? portOf(process.env.PORT || undefined, 'PORT') ?? settings.port
  unblockTerminal(process.stdout)
  const platform = nodePlatform(settings)
  try {
    const stopped = new Promise<string>(onInterrupt)
    const { url, drain } = await listen(createApp(settings, platform), settings)
    platform.log({ level: 'info', event: 'listening', url })
    if (settings.samplePaths) {
      const lines = settings.samplePaths.map((path) => `  curl '${url}/${path}'`)
      if (settings.front) console.log(`Answering from saved replies. ${settings.front.server.host} is not asked.`)
      console.log(`Open ${url}/ in a browser, or try:\n${lines.join('\n')}`)
    }
    platform.log({ level: 'info', event: 'stopping', signal: await stopped })
    await drain()
    return 0
  } finally {
    await platform.close()
    // A write that the log's reader never takes would keep the process alive for ever.
    setTimeout(() => process.exit(), EXIT_GRACE_MS).unref()
  }
}
