/** Shows an operator how much of each reply a registry definition reads. */
import { unfilledLabels } from '../config/definition.js'
import { translator } from '../translate/translate.js'
import { inspector } from './check/findings.js'
import { report, tally } from './check/report.js'
import { type Verdict, verdictOn } from './check/verdict.js'
import { compare } from './compare.js'
import { withLookups } from './lookup.js'
import { type Command, type Flags, loadSettings, printable } from './options.js'
import { filesOf, readSavedReply } from './saved-replies.js'
import { standardOutput } from './terminal.js'

interface Item {
  name: string
  isFile: boolean
}

function itemsOf(operand: string, flags: Flags): Item[] {
  return filesOf(operand, flags)?.map((name) => ({ name, isFile: true })) ?? [{ name: operand, isFile: false }]
}

export const check: Command = async (operands, flags) => {
  if (flags.compare) return compare(operands, flags)
  const items = operands.flatMap((operand) => itemsOf(operand, flags))
  // The operator is to see the registry's reply of now, whole.
  const settings = {
    ...(await loadSettings(flags)),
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
      const saved = isFile ? readSavedReply(name, flags) : undefined
      const { body } = saved ? translate({ ...options, ...saved }) : await lookUp(name, options)
      const findings = inspect(saved?.query ?? name, body)
      const verdict = verdictOn(findings, { isFile, isStrict: flags.strict === true })
      verdicts.push(verdict)
      console.log(report({ name, isFile, verdict, findings }, terminal))
    }
  })
  const unfilled = new Set([...settings.registries.values()].flatMap(unfilledLabels))
  if (unfilled.size > 0)
    console.log(
      printable(`${flags.strict ? 'FAIL' : 'warning:'} labels still marked TODO: ${[...unfilled].join(', ')}`),
    )
  console.log(tally(verdicts))
  return verdicts.includes('failed') || (flags.strict && unfilled.size > 0) ? 1 : 0
}
