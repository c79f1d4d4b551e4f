import type { Settings } from '../config/settings.js'
import { Service } from '../lookup/service.js'
import { Problem } from '../problem.js'
import { interpretRegistrable } from '../query/free-text.js'
import { nodePlatform } from '../runtime/node/platform.js'
import type { Translation } from '../translate/translate.js'
import { type Command, exitCode, loadSettings, printJson } from './options.js'

type LookUp = (
  text: string,
  options: { server?: string; explain?: boolean; authorised?: boolean },
) => Promise<Translation>

/** Runs `work` with a gateway that has no listener, and then finishes what that has left to do. */
export async function withLookups<T>(settings: Settings, work: (lookUp: LookUp) => Promise<T>): Promise<T> {
  const platform = nodePlatform(settings, process.stderr)
  const service = new Service(settings, platform)
  const deferred: Promise<unknown>[] = []
  try {
    return await work(async (text, { server, ...options }) => {
      const question = interpretRegistrable(text, (name) => service.router.zoneOf(name))
      const { status, body } =
        question instanceof Problem
          ? service.refuse(question)
          : await service.answer(
              { ...options, question: { ...question, server: server ?? question.server }, base: settings.baseUrl },
              (promise) => deferred.push(promise),
            )
      return { status, body: JSON.parse(new TextDecoder().decode(body ?? undefined)) }
    })
  } finally {
    await Promise.all(deferred)
    await platform.close()
  }
}

export const lookup: Command = async ([text = ''], flags) => {
  const { status, body } = await withLookups(await loadSettings(flags), (lookUp) => lookUp(text, flags))
  printJson(body)
  return exitCode(status)
}
