/** How an error that ends a command is told. */
import { ConfigError } from '../config/settings.js'
import { skimArguments } from './arguments.js'
import { EXIT, printable, UsageError } from './options.js'

/** To a monitoring system, 2 is a critical name. */
const EXIT_UNKNOWN = 3

/** Returns the exit code. */
export function tellFailure(error: unknown, args: string[]): number {
  const isExpected =
    error instanceof UsageError || error instanceof ConfigError || (error instanceof Error && 'code' in error)
  console.error('whois2rdap:', isExpected ? printable(error.message) : error)
  const { command, format } = skimArguments(args)
  if (command !== 'report') return EXIT.error
  if (format !== 'csv' && format !== 'ndjson') {
    const message = error instanceof Error ? error.message : String(error)
    // A monitoring system reads only standard output, and takes what follows a bar for performance data.
    console.log(`DOMAINS UNKNOWN: ${printable(message.replace(/\s+/g, ' ').replaceAll('|', '/'))}`)
  }
  return EXIT_UNKNOWN
}

/** Returns the exit code. */
export function tellUnwritten(cause: string, args: string[]): number {
  console.error(`whois2rdap: The output could not be written (${cause}).`)
  return skimArguments(args).command === 'report' ? EXIT_UNKNOWN : EXIT.error
}
