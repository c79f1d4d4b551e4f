import { takingTurns } from '../../behaviour/suite.js'
import { sharedWorkerd } from './shared-workerd.js'

takingTurns(sharedWorkerd())
