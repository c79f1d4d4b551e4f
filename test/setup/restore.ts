/** Files share a process, so each leaves its globals as it found them. */
import { afterAll, vi } from 'vitest'

// @hono/node-server replaces these two when a server starts.
const { Request, Response } = globalThis

afterAll(() => {
  Object.defineProperties(globalThis, { Request: { value: Request }, Response: { value: Response } })
  vi.useRealTimers().restoreAllMocks().unstubAllEnvs().unstubAllGlobals()
})
