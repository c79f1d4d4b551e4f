/** Shows an operator how much of each reply a registry definition reads. */
import { readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { queryOfFile } from '../query/file-name.js'
import { translator } from '../translate/translate.js'
import { inspector } from './check/findings.js'
import { report, tally } from './check/report.js'
import { type Verdict, verdictOn } from './check/verdict.js'
import { compare } from './compare.js'
import { withLookups } from './lookup.js'
import { type Command, readFile, UsageError } from './options.js'
import { pathFor, settingsFor } from './samples.js'
import { standardOutput } from './terminal.js'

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

export const check: Command = async (operands, flags) => {
  if (flags.compare) return compare(operands, flags)
  const items = operands.flatMap((operand) => itemsOf(pathFor(operand, flags)))
  // The operator is to see the registry's reply of now, whole.
  const settings = {
    ...(await settingsFor(flags)),
    cache: undefined,
    nativeRdap: 'never' as const,
    followReferrals: false,
  }
  const options = { server: flags.server, explain: true, authorised: true }
  const translate = translator(settings)
  const inspect = inspector(settings)
  const terminal = standardOutput()
  const verdicts: Verdict[] = []
  await withLookups(settings, async ({ lookUp }) => {
    for (const { name, isFile } of items) {
      const query = isFile ? (flags.query ?? queryOfFile(basename(name))) : name
      const { body } = isFile ? translate({ ...options, query, reply: readFile(name) }) : await lookUp(query, options)
      const findings = inspect(query, body)
      const verdict = verdictOn(findings, { isFile, isStrict: flags.strict === true })
      verdicts.push(verdict)
      console.log(report({ name, isFile, verdict, findings }, terminal))
    }
  })
  console.log(tally(verdicts))
  return verdicts.includes('failed') ? 1 : 0
}
