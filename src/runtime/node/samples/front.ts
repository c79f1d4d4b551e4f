/** `--samples` with a front: the replies saved beside its configuration file stand in for its server. */
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { NoticeOptions } from '../../../config/config.js'
import { ConfigError, type Settings } from '../../../config/settings.js'
import { parsersOf } from '../../../lookup/parsers.js'
import { Problem } from '../../../problem.js'
import { queryOfFile } from '../../../query/file-name.js'
import { interpret } from '../../../query/free-text.js'
import { pathOf } from '../../../query/parse.js'
import { Router } from '../../../routing/router.js'
import { toWireBytes } from '../../../translate/saved-reply.js'
import { type Sample, startWhoisServer } from './whois-server.js'

/** No definition can take this for an absence, as it could any words. */
const NO_SAVED_REPLY = ''

function savedNotice(host: string): NoticeOptions {
  return {
    title: 'Saved replies',
    description: [
      `This service runs with --samples. It answers from saved replies, and does not ask ${host}.`,
      'A query with no saved reply gets an empty one, which is an error.',
    ],
  }
}

function savedReplies(folder: string, host: string, settings: Settings): Sample[] {
  const parserFor = parsersOf(settings)
  const router = new Router(settings)
  return readdirSync(folder)
    .sort()
    .flatMap((name): Sample[] => {
      const file = join(folder, name)
      if (!/\.txt$/i.test(name) || !statSync(file, { throwIfNoEntry: false })?.isFile()) return []
      const question = interpret(queryOfFile(name))
      if (question instanceof Problem) return []
      const { query, guessed } = question
      const line = parserFor(host, query).request(query)
      // Any word could be a handle, and a file such as tokens.txt must not be served as the reply for one.
      const isOtherFile = guessed && query.type === 'entity'
      if (isOtherFile || typeof line !== 'string' || router.implied(query) instanceof Problem) return []
      return [{ query, path: pathOf(question), line, reply: toWireBytes(readFileSync(file), host).reply }]
    })
}

export async function withSavedReplies(
  given: Settings,
  front: NonNullable<Settings['front']>,
  configFile: string | undefined,
): Promise<Settings> {
  if (configFile === undefined)
    throw new ConfigError(
      'front: --samples answers from the replies saved beside the configuration file, so it needs --config FILE',
    )
  const { host } = front.server
  const folder = dirname(resolve(configFile))
  const samples = savedReplies(folder, host, given)
  if (samples.length === 0)
    throw new ConfigError(
      `front: --samples answers from the replies saved beside the configuration file, and ${folder} has none. Save one there as domain_NAME.${front.zones[0]}.txt, or leave out --samples to ask your server`,
    )
  return {
    ...given,
    front: { ...front, notices: [...front.notices, savedNotice(host)] },
    connectTo: new Map([[host, await startWhoisServer(samples, NO_SAVED_REPLY)]]),
    outbound: undefined,
    // Saved replies must not reach the cache that the real service answers from.
    redis: undefined,
    // A saved throttle, or a run of missing replies, would shut out the other queries.
    pacing: undefined,
    samplePaths: [...new Set(samples.map(({ path }) => path))],
  }
}
