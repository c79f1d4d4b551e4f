/** Reads the command line. `-h` is help beside a command, and names a host beside a query. */
import { parseArgs } from 'node:util'
import type { Flags } from './options.js'

const text = { type: 'string' } as const
const on = { type: 'boolean' } as const

const OPTIONS = {
  config: text,
  host: text,
  port: { ...text, short: 'p' },
  server: text,
  query: text,
  encoding: text,
  format: text,
  file: { ...text, multiple: true },
  column: text,
  'warn-days': text,
  'critical-days': text,
  'max-wait': text,
  baseline: text,
  accept: on,
  samples: on,
  explain: on,
  strict: on,
  compare: on,
  help: on,
  version: on,
} as const
const H_IS_HELP = { ...OPTIONS, help: { ...on, short: 'h' } } as const
const H_IS_HOST = { ...OPTIONS, host: { ...text, short: 'h' } } as const

export interface Arguments {
  words: string[]
  flags: Flags
  help?: boolean
  version?: boolean
}

function isHostMeant(args: string[], isCommand: (word: string) => boolean): boolean {
  const { tokens, positionals } = parseArgs({ args, options: H_IS_HOST, strict: false, tokens: true })
  const [first] = positionals
  if (first !== undefined && isCommand(first)) return false
  return tokens.every((token) => {
    if (token.kind !== 'option' || token.rawName !== '-h') return true
    const { value, inlineValue } = token
    if (inlineValue) return !/^h+$/.test(value)
    return first !== undefined && value !== undefined && !value.startsWith('-') && !isCommand(value)
  })
}

/** Throws for an unknown option, or one that lacks its value. */
export function readArguments(args: string[], isCommand: (word: string) => boolean): Arguments {
  const options = isHostMeant(args, isCommand) ? H_IS_HOST : H_IS_HELP
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
  const { help, version, ...flags } = values
  return { words: positionals, flags, help, version }
}

/** The command and the format of a line that may be wrong, since they decide how its error is told. */
export function skimArguments(args: string[]): { command?: string; format?: unknown } {
  const { values, positionals } = parseArgs({ args, options: H_IS_HELP, strict: false })
  // A plain word before the command may be the value of a mistyped option.
  const isMistyped = Object.keys(values).some((name) => !(name in OPTIONS))
  const command = isMistyped && positionals[1] === 'report' && args[0]?.startsWith('-') ? 'report' : positionals[0]
  return { command, format: values.format }
}
