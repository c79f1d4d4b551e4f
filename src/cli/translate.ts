import { translator } from '../translate/translate.js'
import { readInput } from './files.js'
import { type Command, exitCode, loadSettings, printJson } from './options.js'

export const translate: Command = async ([query = '', file = '-'], flags) => {
  const settings = await loadSettings(flags)
  const reply = await readInput(file, 'saved reply')
  const { status, body } = translator(settings)({ query, reply, server: flags.server, explain: flags.explain })
  printJson(body)
  return exitCode(status)
}
