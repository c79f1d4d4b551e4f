#!/usr/bin/env node
import { VERSION } from '../version.js'
import { readArguments } from './arguments.js'
import { COMMANDS, checkUsage, QUERY } from './commands.js'
import { tellFailure, tellUnwritten } from './failure.js'
import { HELP } from './help.js'
import { mistypedCommand } from './mistyped.js'
import { UsageError } from './options.js'
import { watchOutput } from './output.js'

async function main(args: string[]): Promise<number> {
  const { words, flags, help, version } = readArguments(args, (word) => COMMANDS.has(word))
  const [name, ...operands] = words
  if (help || version || name === 'help') {
    console.log(version && !help ? VERSION : HELP)
    return 0
  }
  if (name === undefined) throw new UsageError(`a query or a command is needed\n\n${HELP}`)
  // Node's own exit code for these is 1, which a monitoring system takes for a name near expiry.
  if (name === 'report') process.on('uncaughtException', (error) => process.exit(tellFailure(error, args)))
  const command = COMMANDS.get(name)
  if (command) {
    checkUsage(name, command, operands, flags)
    return (await command.load())(operands, flags)
  }
  const mistake = mistypedCommand(name, [...COMMANDS.keys()])
  // At a server that is named, any word may be a handle.
  if (mistake && (flags.host ?? flags.server) === undefined) throw new UsageError(mistake)
  checkUsage('a query', QUERY, words, flags)
  return (await QUERY.load())(words, flags)
}

const args = process.argv.slice(2)
let failureCode: number | undefined
watchOutput((cause) => {
  failureCode = tellUnwritten(cause, args)
  process.exitCode = failureCode
})
const code = await main(args).catch((error) => tellFailure(error, args))
process.exitCode = failureCode ?? code
