/** Shows an operator how much of each reply a registry definition reads. */
import { readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { UNHELD_TITLE } from '../lookup/absence.js'
import { queryOfFile } from '../query/file-name.js'
import { type Translation, translator } from '../translate/translate.js'
import { outcomeOf } from '../upstream/failures.js'
import { compare } from './compare.js'
import { withLookups } from './lookup.js'
import { type Command, loadSettings, printable, readFile, UsageError } from './options.js'

/** A saved reply passes with any outcome that its definition has a phrase for. A lookup needs one of the first four. */
const UNDERSTOOD = [
  'found',
  'not-found',
  'reserved',
  'not-held',
  'invalid',
  'throttled',
  'refused',
  'retired',
  'not-served',
  'unavailable',
]

interface Item {
  name: string
  isFile: boolean
}

function itemsOf(operand: string): Item[] {
  const stats = statSync(operand, { throwIfNoEntry: false })
  if (!stats && /\.txt$/i.test(operand)) throw new UsageError(`cannot read ${operand} (ENOENT)`)
  if (!stats?.isDirectory()) return [{ name: operand, isFile: stats !== undefined }]
  const files = readdirSync(operand).filter((file) => /\.txt$/i.test(file))
  if (files.length === 0) throw new UsageError(`${operand} holds no .txt files`)
  return files.sort().map((file) => ({ name: join(operand, file), isFile: true }))
}

function outcomeOfError(title: string): string {
  return title === UNHELD_TITLE ? 'not-held' : (outcomeOf(title) ?? 'error')
}

/** Prints one item's report, and returns whether it passes. */
function report({ name, isFile }: Item, { body }: Translation, strict: boolean | undefined): boolean {
  const error = 'errorCode' in body ? body : undefined
  const outcome = error ? outcomeOfError(error.title) : 'found'
  const read: string[] = []
  const unused: string[] = []
  const omitted: string[] = []
  for (const { server, lines, omittedLines } of body.whois2rdap_explain?.replies ?? []) {
    if (omittedLines)
      omitted.push(`  not checked: the reply of ${server} has ${omittedLines} more after line ${lines.length}`)
    for (const [index, { text, members, unused: isUnused }] of lines.entries()) {
      const line = `${`${index + 1}`.padStart(6)}  ${text.trim()}`
      if (isUnused) unused.push(line)
      else if (members.some((member) => !member.startsWith('$.notices')))
        read.push(`${line.padEnd(56)}  ${members.join(', ')}`)
    }
  }
  const isUnderstood = UNDERSTOOD.slice(0, isFile ? undefined : 4).includes(outcome)
  const passes = isUnderstood && !(strict && !error && unused.length + omitted.length > 0)
  const lines = [
    `${passes ? 'ok  ' : 'FAIL'} ${name}: ${outcome}`,
    ...(error?.description.map((line) => `  ${line}`) ?? []),
  ]
  if (read.length > 0) lines.push('  read:', ...read)
  if (unused.length > 0 && !(error && isUnderstood)) lines.push('  unused:', ...unused)
  lines.push(...omitted)
  if (isFile && (outcome === 'other-object' || outcome === 'error'))
    lines.push("  The query is taken from the file's name, or from --query.")
  console.log(printable(lines.join('\n')))
  return passes
}

export const check: Command = async (operands, flags) => {
  if (flags.compare) return compare(operands, flags)
  const items = operands.flatMap(itemsOf)
  // The operator is to see the registry's reply of now, whole.
  const settings = {
    ...(await loadSettings(flags)),
    cache: undefined,
    nativeRdap: 'never' as const,
    followReferrals: false,
  }
  const options = { server: flags.server, explain: true, authorised: true }
  const translate = translator(settings)
  let failed = 0
  await withLookups(settings, async ({ lookUp }) => {
    for (const item of items) {
      const { name } = item
      const translation = item.isFile
        ? translate({ ...options, query: flags.query ?? queryOfFile(basename(name)), reply: readFile(name) })
        : await lookUp(name, options)
      if (!report(item, translation, flags.strict)) failed++
    }
  })
  console.log(`${items.length} checked, ${failed} failed`)
  return failed > 0 ? 1 : 0
}
