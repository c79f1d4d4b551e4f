// Preloaded into a command, to report its peak memory as it ends.
import { writeSync } from 'node:fs'

process.on('exit', () => writeSync(3, `${process.resourceUsage().maxRSS * 1024}`))
