// npm run bench [-- NAME...]. It is bundled first, so that the parsers run as they do in the build.
import { cpus } from 'node:os'
import useTemporaryState from '../test/setup/state-folder.js'
import { growth } from './growth.js'
import { lists } from './lists.js'
import { pacing } from './pacing.js'
import { parsing, translating } from './parsing.js'
import { startWhois } from './processes.js'
import { cached, memory, startUp, uncached } from './serving.js'

// The first three run in this process, whose code is slower once it has generated load.
const BENCHMARKS: Record<string, (whoisPort: number) => unknown> = {
  parsing,
  translate: translating,
  growth,
  cached,
  uncached,
  memory,
  start: startUp,
  pacing,
  lists,
}

// The commands keep their state in the user's folder.
process.on('exit', useTemporaryState())

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)
const whois = await startWhois()
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`)
for (const name of names) {
  const benchmark = BENCHMARKS[name]
  if (!benchmark) throw new Error(`expected one of ${Object.keys(BENCHMARKS).join(', ')}`)
  await benchmark(whois.port)
}
whois.stop()
