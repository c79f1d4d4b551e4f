/** The commands, and what each takes. One is loaded only when it is run, so that none slows another's start. */
import { type Command, type Flags, UsageError } from './options.js'

export interface CommandEntry {
  load(): Promise<Command>
  operands: [min: number, max: number]
  flags: (keyof Flags)[]
}

export const COMMANDS = new Map<string, CommandEntry>(
  Object.entries<CommandEntry>({
    serve: {
      load: async () => (await import('./serve.js')).serve,
      operands: [0, 0],
      flags: ['host', 'port', 'samples'],
    },
    lookup: {
      load: async () => (await import('./lookup.js')).lookup,
      operands: [1, 1],
      flags: ['server', 'explain', 'samples'],
    },
    translate: {
      load: async () => (await import('./translate.js')).translate,
      operands: [1, 2],
      flags: ['server', 'explain'],
    },
    check: {
      load: async () => (await import('./check.js')).check,
      operands: [1, Infinity],
      flags: ['server', 'query', 'strict', 'compare', 'samples'],
    },
    draft: {
      load: async () => (await import('./draft.js')).draft,
      operands: [1, Infinity],
      flags: ['server', 'query', 'encoding', 'samples'],
    },
    report: {
      load: async () => (await import('./report.js')).report,
      operands: [0, Infinity],
      flags: ['file', 'column', 'format', 'warn-days', 'critical-days', 'max-wait', 'baseline', 'accept', 'samples'],
    },
  }),
)

/** What runs where the command line names no command. */
export const QUERY: CommandEntry = {
  load: async () => (await import('./query.js')).query,
  operands: [1, Infinity],
  flags: ['format', 'host', 'port', 'server', 'samples'],
}

/** `name` is what the message calls the command. */
export function checkUsage(name: string, command: CommandEntry, operands: string[], flags: Flags): void {
  const stray = Object.keys(flags).find((flag) => flag !== 'config' && !command.flags.includes(flag as keyof Flags))
  if (stray) throw new UsageError(`${name} does not take --${stray}; see --help`)
  const [min, max] = command.operands
  if (operands.length < min || operands.length > max)
    throw new UsageError(`${name} has too ${operands.length < min ? 'few' : 'many'} arguments; see --help`)
}
