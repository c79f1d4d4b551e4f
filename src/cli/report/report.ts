/** `report`: the expiry of every name in a list. */
import { summariseList } from '../../list/list.js'
import { withLookups } from '../lookup.js'
import { type Command, loadSettings, printable } from '../options.js'

export const report: Command = async (names, flags) => {
  const settings = await loadSettings(flags)
  return withLookups(settings, async ({ service, defer }) => {
    for await (const entry of summariseList({ service, settings, defer }, names))
      console.log(printable(JSON.stringify(entry)))
    return 0
  })
}
