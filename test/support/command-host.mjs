/** Runs the built command once for each message, so that its modules are loaded and compiled only once. */
import { once } from 'node:events'
import { Readable } from 'node:stream'

const COMMAND = new URL('../../dist/cli.js', import.meta.url)
/** Node's exit code for a top-level `await` that never settles. */
const UNSETTLED = 13

process.on('message', async ({ args, config, input, mark, folder, stateHome }) => {
  process.chdir(folder)
  process.argv.splice(2, Infinity, ...args)
  process.env.WHOIS2RDAP_CONFIG = config
  process.env.XDG_STATE_HOME = stateHome
  Object.defineProperty(process, 'stdin', { value: Readable.from([Buffer.from(input)]), configurable: true })
  process.exitCode = UNSETTLED
  process.channel.unref()
  import(`${COMMAND}?${mark}`)
  // As in a process of its own, the run is over only when nothing is left to keep it alive.
  await once(process, 'beforeExit')
  process.channel.ref()
  process.removeAllListeners('uncaughtException')
  for (const stream of [process.stdout, process.stderr])
    stream.removeAllListeners('error').write(`${mark} ${process.exitCode}\n`)
})
