/** `whois2rdap QUERY...`: any kind of object, for a person to read. */
import { canonicalIp } from '../../parsers/values/ip.js'
import { type Endpoint, parseEndpoint } from '../config/endpoint.js'
import type { Settings } from '../config/settings.js'
import { Problem } from '../problem.js'
import { Router } from '../routing/router.js'
import { withLookups } from './lookup.js'
import { type Command, EXIT, exitCode, type Flags, loadSettings, UsageError } from './options.js'
import { asker } from './query/ask.js'
import { FORMATS } from './query/formats.js'
import { plainLog } from './query/log.js'
import type { Output } from './query/output.js'
import { turnTaker } from './query/turns.js'
import { harmless, standardOutput, whileWaiting } from './terminal.js'

function namedServer({ host, port, server }: Flags, settings: Settings): Endpoint | undefined {
  if (host === undefined) {
    if (port !== undefined) throw new UsageError('-p needs -h HOST, the server that has that port')
    return undefined
  }
  if (server !== undefined) throw new UsageError('give either -h or --server, since both name the server')
  if (settings.front) throw new UsageError('-h needs a configuration with no front, which contacts one server only')
  const written = host.includes(':') && canonicalIp(host) ? `[${host}]` : host
  const endpoint = parseEndpoint(written)
  if (!endpoint) throw new UsageError('-h: expected a host name or an address, or HOST:PORT')
  const hasPort = /:\d+$/.test(written)
  if (port === undefined) return hasPort ? endpoint : (new Router(settings).known(endpoint.host) ?? endpoint)
  if (!/^\d{1,5}$/.test(port) || Number(port) < 1 || Number(port) > 65_535)
    throw new UsageError('-p: expected a port number from 1 to 65535')
  if (hasPort && endpoint.port !== Number(port)) throw new UsageError('-h and -p name different ports')
  return { host: endpoint.host, port: Number(port) }
}

function tell(sentence: string): void {
  console.error(`whois2rdap: ${harmless(sentence.replace(/\s+/g, ' '))}`)
}

export const query: Command = async (texts, flags) => {
  const { format: name = 'text', server } = flags
  const format = FORMATS.get(name)
  if (!format) throw new UsageError('--format: expected text, json or whois')
  const given = await loadSettings(flags)
  const settings = { ...given, namedServer: namedServer(flags, given) }
  const terminal = standardOutput()

  return withLookups(
    settings,
    async ({ service, platform, requestFor }) => {
      const { ask, firstAsked } = asker(service, settings, platform, name === 'whois')
      const inTurn = turnTaker(settings)
      const context = { service, settings, terminal, isOneOfSeveral: texts.length > 1 }

      const answer = async (text: string): Promise<Output> => {
        const request = requestFor(text, { server })
        if (request instanceof Problem) return format.refusal(request, context)
        const answered = await inTurn(firstAsked(request.question), (extraWaitMs) =>
          ask({ ...request, alwaysFetch: true, passesOn: name === 'json', extraWaitMs }),
        )
        return format.answer(answered, context)
      }

      const outputs = texts.map((text) => ({ text, output: answer(text) }))
      // One that throws is reported when its turn to be printed comes.
      for (const { output } of outputs) output.catch(() => {})
      let worst: number = EXIT.found
      let gap = ''
      for (const { text, output } of outputs) {
        const { status, printed, messages } = await whileWaiting(text, output)
        if (printed) {
          console.log(gap + printed)
          gap = format.gap
        }
        for (const message of messages) tell(`${text}: ${message}`)
        worst = Math.max(worst, exitCode(status))
      }
      return worst
    },
    plainLog(tell),
  )
}
