import { buffer } from 'node:stream/consumers'
import { translator } from '../translate/translate.js'
import { type Command, exitCode, loadSettings, printJson, readFile } from './options.js'

export const translate: Command = async ([query = '', file = '-'], flags) => {
  const settings = await loadSettings(flags)
  const reply = file === '-' ? await buffer(process.stdin) : readFile(file)
  const { status, body } = translator(settings)({ query, reply, server: flags.server, explain: flags.explain })
  printJson(body)
  return exitCode(status)
}
