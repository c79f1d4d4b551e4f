#!/usr/bin/env node
import { parseArgs } from 'node:util'
import { ConfigError } from '../config/settings.js'
import { VERSION } from '../version.js'
import { check } from './check.js'
import { lookup } from './lookup.js'
import { type Command, EXIT, type Flags, UsageError } from './options.js'
import { serve } from './serve.js'
import { translate } from './translate.js'

const HELP = `whois2rdap: answers RDAP queries from the registries' WHOIS servers

Usage:
  whois2rdap serve [--host 127.0.0.1] [--port 8080] [--samples]
  whois2rdap lookup QUERY [--server HOST] [--explain] [--samples]
  whois2rdap translate QUERY [--server HOST] [--explain] [FILE]
  whois2rdap check FILE|FOLDER|QUERY... [--server HOST] [--query QUERY] [--strict] [--samples]
  whois2rdap check --compare QUERY... [--strict] [--samples]

QUERY is a domain, a URL, an IP address or prefix, an AS number, a handle, or an
RDAP path such as nameserver/ns1.shop.example or 'domains?name=sh*.example'.

Options:
  --config FILE   JSON configuration, for any command (default: $WHOIS2RDAP_CONFIG)
  --samples       answer for .example, .test and the documentation ranges, with no network
  --server HOST   the WHOIS server to ask, or that sent the saved reply
  --explain       add the WHOIS text, and what each line became
  --query QUERY   what the saved replies answer (default: each file's name)
  --compare       list where the translation differs from the registry's own RDAP answer
  --strict        also fail on a record with unused lines, or on any difference
  --help, --version

Exit codes:
  lookup, translate   0 found, 1 not found, 2 error, 3 redirected to the registry's RDAP service
  check               0 all understood or agreeing, 1 not all, 2 wrong usage or configuration`

/** Its libraries are loaded for it alone. */
const report: Command = async (names, flags) => (await import('./report/report.js')).report(names, flags)

const COMMANDS = new Map<string, { run: Command; operands: [min: number, max: number]; flags: (keyof Flags)[] }>([
  ['serve', { run: serve, operands: [0, 0], flags: ['host', 'port', 'samples'] }],
  ['lookup', { run: lookup, operands: [1, 1], flags: ['server', 'explain', 'samples'] }],
  ['translate', { run: translate, operands: [1, 2], flags: ['server', 'explain'] }],
  ['check', { run: check, operands: [1, Infinity], flags: ['server', 'query', 'strict', 'compare', 'samples'] }],
  [
    'report',
    {
      run: report,
      operands: [0, Infinity],
      flags: ['file', 'column', 'format', 'warn-days', 'critical-days', 'max-wait', 'samples'],
    },
  ],
])

async function main(): Promise<number> {
  const text = { type: 'string' } as const
  const on = { type: 'boolean' } as const
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      config: text,
      host: text,
      port: text,
      server: text,
      query: text,
      format: text,
      file: { ...text, multiple: true },
      column: text,
      'warn-days': text,
      'critical-days': text,
      'max-wait': text,
      samples: on,
      explain: on,
      strict: on,
      compare: on,
      help: { ...on, short: 'h' },
      version: on,
    },
  })
  const { help, version, ...flags } = values
  const [name, ...operands] = positionals
  if (help || version) {
    console.log(help ? HELP : VERSION)
    return 0
  }
  const command = COMMANDS.get(name ?? '')
  if (!command)
    throw new UsageError(name === undefined ? `a command is needed\n\n${HELP}` : `unknown command ${name}; see --help`)
  const stray = Object.keys(flags).find((flag) => flag !== 'config' && !command.flags.includes(flag as keyof Flags))
  if (stray) throw new UsageError(`${name} does not take --${stray}; see --help`)
  const [min, max] = command.operands
  if (operands.length < min || operands.length > max)
    throw new UsageError(`${name} has too ${operands.length < min ? 'few' : 'many'} arguments; see --help`)
  return command.run(operands, flags)
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => {})

try {
  process.exitCode = await main()
} catch (error) {
  const isExpected =
    error instanceof UsageError || error instanceof ConfigError || (error instanceof Error && 'code' in error)
  console.error('whois2rdap:', isExpected ? error.message : error)
  process.exitCode = EXIT.error
}
