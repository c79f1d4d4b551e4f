/** What the commands share: flags, configuration and exit codes. */
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ConfigError, type Settings, toSettings } from '../config/settings.js'
import { packageFolder } from '../runtime/node/samples/package-folder.js'
import { usualStateFile } from '../runtime/node/state/path.js'
import { readText } from './files.js'

export interface Flags {
  config?: string
  host?: string
  port?: string
  server?: string
  query?: string
  encoding?: string
  samples?: boolean
  explain?: boolean
  strict?: boolean
  compare?: boolean
  format?: string
  /** Each --file, in order. */
  file?: string[]
  column?: string
  'warn-days'?: string
  'critical-days'?: string
  'max-wait'?: string
  baseline?: string
  accept?: boolean
}

export type Command = (operands: string[], flags: Flags) => Promise<number>

export class UsageError extends Error {}

export const EXIT = { found: 0, notFound: 1, error: 2, redirect: 3 } as const

export function exitCode(status: number): number {
  return { 200: EXIT.found, 404: EXIT.notFound, 302: EXIT.redirect }[status] ?? EXIT.error
}

/** Most runs have no configuration, and need not load its reader. */
async function fromText(text: string, source: string): Promise<Settings> {
  return toSettings((await import('../config/json.js')).parseConfigJson(text, source))
}

async function fromFile(path: string): Promise<Settings> {
  const text = readText(path, 'configuration')
  if (text === undefined) throw new ConfigError(`${path}: expected UTF-8 or UTF-16 text`)
  const settings = await fromText(text, path)
  const beside = (file: string): string => resolve(dirname(path), file)
  const { tls, stateFile } = settings
  return {
    ...settings,
    tls: tls && { cert: beside(tls.cert), key: beside(tls.key) },
    stateFile: stateFile && beside(stateFile),
  }
}

/** Under `--samples`, a path in `samples/` that is not here is the package's, so that an example runs from any folder. */
export function pathFor(path: string, { samples }: Flags): string {
  if (!samples || !/^(?:\.[/\\])?samples[/\\]/.test(path) || existsSync(path)) return path
  const packaged = join(fileURLToPath(packageFolder()), path)
  return existsSync(packaged) ? packaged : path
}

export async function loadSettings(flags: Flags): Promise<Settings> {
  const config = flags.config && pathFor(flags.config, flags)
  const variable = process.env.WHOIS2RDAP_CONFIG
  const fromVariable = (): Settings | Promise<Settings> =>
    variable ? fromText(variable, 'WHOIS2RDAP_CONFIG') : toSettings({})
  const settings = await (config === undefined ? fromVariable() : fromFile(config))
  if (flags.samples) return (await import('../runtime/node/samples.js')).withSamples(settings, config)
  return { ...settings, stateFile: settings.stateFile ?? usualStateFile() }
}

export function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** Escapes what a terminal would act on, or what would reorder its text. JSON leaves these as they are. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escaped)
}

export function printJson(document: unknown): void {
  console.log(printable(JSON.stringify(document, undefined, 2)))
}
