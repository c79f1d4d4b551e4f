/** The HTTP methods that the gateway takes. */
import { Problem } from '../problem.js'

export const METHODS = 'GET, HEAD, OPTIONS'
export const WRONG_METHOD = new Problem(405, 'Method not allowed', 'RDAP is read with GET or HEAD.')
