import { existsSync } from 'node:fs'

/** Found by way of package.json, since this module's depth differs between the source and the build. */
export function packageFolder(): URL {
  let folder = new URL('.', import.meta.url)
  while (!existsSync(new URL('package.json', folder)) && folder.pathname !== '/') folder = new URL('..', folder)
  return folder
}
