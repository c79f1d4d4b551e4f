/** Prints a first configuration for a registry, made from its saved replies. */
import { basename, dirname, resolve } from 'node:path'
import { readHostLine } from '../../parsers/values/hosts.js'
import { toLdhName } from '../../parsers/values/names.js'
import { isUnfilled } from '../config/definition.js'
import { count } from '../count.js'
import { type DraftedConfig, draftConfig } from '../draft/draft.js'
import { EncodingError } from '../draft/encoding.js'
import { type Command, type Flags, loadSettings, printJson, UsageError } from './options.js'
import { filesOf, readSavedReply } from './saved-replies.js'
import { harmless } from './terminal.js'

/** The host that the files' one folder is named after. */
function hostOfFolder(files: string[]): string | undefined {
  const [folder = '', another] = new Set(files.map((file) => basename(dirname(resolve(file)))))
  const host = another === undefined ? toLdhName(folder) : undefined
  return host && readHostLine(host)?.items[0]?.name
}

async function serverOf(files: string[], flags: Flags): Promise<string | undefined> {
  if (flags.server === undefined)
    return (await loadSettings({ config: flags.config })).front?.server.host ?? hostOfFolder(files)
  const host = toLdhName(flags.server)
  if (!host) throw new UsageError('--server takes a host name with no port, such as whois.nic.test')
  return host
}

function summaryOf({ registries: [{ labels, todo }] }: DraftedConfig): string[] {
  const entries = Object.entries(labels)
  const unfilled = entries.filter(([, target]) => isUnfilled(target))
  return [
    `Placed ${entries.length - unfilled.length} of ${count(entries.length, 'label')}.`,
    ...(unfilled.length > 0 ? ['', 'Labels to fill in, with targets from docs/registry-definitions.md:'] : []),
    ...unfilled.map(([label, target]) => `  ${label.padEnd(22)}  ${target.replace('TODO: ', '')}`),
    '',
    'To do:',
    ...todo.map((note) => `  ${note}`),
  ]
}

function tell(lines: string[]): void {
  console.error(harmless(lines.join('\n')))
}

export const draft: Command = async (operands, flags) => {
  const files = operands.flatMap((operand) => filesOf(operand, flags) ?? [operand])
  const saved = files.map((file) => ({ name: basename(file), ...readSavedReply(file, flags) }))
  const server = await serverOf(files, flags)
  try {
    const drafted = draftConfig(saved, { server, encoding: flags.encoding })
    if ('reasons' in drafted) {
      tell([
        'whois2rdap: no reply looks like a record, so there is nothing to draft from.',
        ...drafted.reasons.map((reason) => `  ${reason}`),
        'Save the reply for a registered name as NAME.txt, or give its query with --query.',
      ])
      return 1
    }
    printJson(drafted)
    tell(summaryOf(drafted))
    return 0
  } catch (error) {
    throw error instanceof EncodingError ? new UsageError(`--encoding: ${error.message}`) : error
  }
}
