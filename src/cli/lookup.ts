import type { Settings } from '../config/settings.js'
import { lookUpTyped } from '../lookup/depth.js'
import { type LookupRequest, statusOf } from '../lookup/result.js'
import { LookupService } from '../lookup/service.js'
import { Deferred } from '../platform/deferred.js'
import type { Defer, Platform } from '../platform/platform.js'
import { Problem } from '../problem.js'
import { interpretRegistrable } from '../query/free-text.js'
import { nodePlatform } from '../runtime/node/platform.js'
import type { Translation } from '../translate/translate.js'
import { type Command, exitCode, loadSettings, printJson } from './options.js'

type Options = Pick<LookupRequest, 'explain' | 'authorised'> & { server?: string }

/** A gateway that has no listener. */
export interface Lookups {
  service: LookupService
  platform: Platform
  defer: Defer
  requestFor(text: string, options: Options): LookupRequest | Problem
  lookUp(text: string, options: Options): Promise<Translation>
}

/** Runs `work`, and then finishes what its lookups have left to do. */
export async function withLookups<T>(
  settings: Settings,
  work: (lookups: Lookups) => Promise<T>,
  logTo: NodeJS.WritableStream = process.stderr,
): Promise<T> {
  const platform = nodePlatform({ ...settings, refreshTables: false }, logTo)
  const service = new LookupService(settings, platform)
  const deferred = new Deferred()

  function requestFor(text: string, { server, explain, authorised }: Options): LookupRequest | Problem {
    const meant = interpretRegistrable(text, (name) => service.router.zoneOf(name))
    if (meant instanceof Problem) return meant
    const question = { ...meant, server: server ?? meant.server }
    return { question, explain, authorised, base: settings.baseUrl, defer: deferred.add }
  }

  async function lookUp(text: string, options: Options): Promise<Translation> {
    const asked = requestFor(text, options)
    if (asked instanceof Problem) return { status: asked.status, body: service.presenter.error(asked) }
    const { request, result } = await lookUpTyped(service, asked)
    return { status: statusOf(result), body: await service.document(result, request) }
  }

  try {
    return await work({ service, platform, defer: deferred.add, requestFor, lookUp })
  } finally {
    await deferred.finish()
    await platform.close()
  }
}

export const lookup: Command = async ([text = ''], flags) =>
  withLookups(await loadSettings(flags), async ({ lookUp }) => {
    const { status, body } = await lookUp(text, flags)
    printJson(body)
    return exitCode(status)
  })
